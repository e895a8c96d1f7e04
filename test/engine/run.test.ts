import { expect, it } from 'vitest';
import { runProcessor } from '../../src/engine/run.js';
import roundFields from '../../src/processors/bcodmo/round-fields.js';
import { testContext } from '../support/steps.js';
import { packageOf, table } from '../support/tables.js';

it('says that an empty list of resources selects none', async () => {
  const { context, seen } = testContext();
  const pkg = packageOf(table('casts', ['n:number'], [['1.25']]));
  const named = Object.entries({ digits: 1, resources: [] });
  await runProcessor(roundFields, pkg, { positional: ['n'], named }, context);
  expect(seen.notes).toEqual(['"resources" is an empty list, which selects none']);
});
