import { readdirSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { distinctFiles } from '../../src/store/package-files.js';
import { EMPTY_STATE } from '../../src/store/state.js';
import { Store } from '../../src/store/store.js';
import { sandbox } from '../support/sandbox.js';
import { packageOf, rowsOf, table } from '../support/tables.js';

it.each([
  ['is missing', rmSync, (store, state) => store.saveNext(state, 1)],
  [
    'was cut short',
    (path) => truncateSync(path, 10),
    (_, state) => distinctFiles(state.pkg).forEach((file) => file.verify()),
  ],
])('says that a column file %s while its checkpoint is open', (fault, damage, use) => {
  sandbox();
  const store = new Store();
  const pkg = packageOf(table('a', ['n'], [['x'.repeat(2 ** 17)]]));
  const { name } = store.saveNext({ ...EMPTY_STATE, pkg }, 0);
  const [state, folder] = [new Store().open(name), store.folderOf(name)];
  rowsOf(state.pkg.resources[0]);
  damage(
    join(
      folder,
      readdirSync(folder).find((file) => file.endsWith('.arrow')),
    ),
  );
  expect(() => use(store, state)).toThrow(fault);
});
