/** The names that exist, of each kind. */
import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { namesIn } from '../../base/files.js';
import type { Completion } from '../../params/param.js';
import { shortName } from '../../store/named.js';
import { Store } from '../../store/store.js';
import { resourceNames } from '../../table/package.js';
import { fieldNames } from '../../table/resource.js';

function paths(typed: string): string[] {
  const prefix = typed.slice(0, typed.lastIndexOf('/') + 1);
  const folder = prefix.replace(/^~(?=\/)/, homedir()) || '.';
  const start = typed.slice(prefix.length);
  return namesIn(folder)
    .filter((name) => name.startsWith(start) && (start !== '' || !name.startsWith('.')))
    .map((name) => {
      const isFolder = statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory();
      return `${prefix}${name}${isFolder ? '/' : ''}`;
    });
}

export function offers(kind: Completion, typed: string): readonly string[] {
  const store = new Store();
  switch (kind) {
    case 'path':
      return paths(typed);
    case 'field':
      return store.current().pkg.resources.flatMap(fieldNames);
    case 'resource':
      return resourceNames(store.current().pkg);
    case 'checkpoint': {
      const names = [...store.named(), ...store.numbered().map(shortName)];
      return [...names.map((name) => `checkpoint:${name}`), ...paths(typed)];
    }
    default:
      return kind;
  }
}
