import type { Host } from '../../../base/host.js';
import { keysOf } from '../../../schema/keys.js';
import { requireResource } from '../../../table/package.js';
import { type Column, newResource, requireColumn, type Resource } from '../../../table/resource.js';
import { describeColumns } from './columns.js';
import type { Draft, Overrides } from './draft.js';
import { fromSchema } from './problems.js';
import type { CheckedTable, Key, Keys, Problem } from './table.js';

type Unlinked = Omit<CheckedTable, 'keys' | 'problems'> & { readonly problems: Problem[] };

function describe(draft: Draft, overrides: Overrides, host: Host): Unlinked {
  const { name, source, raw, layout, notes } = draft;
  const problems = [...draft.problems, ...(raw ? overrides.problems : [])];
  const described = raw
    ? describeColumns({ ...draft, raw }, overrides, problems)
    : { columns: [], missing: [], resource: newResource(name, []) };
  const [isRead, origins] = [raw !== undefined, raw?.resource.rowOrigins];
  return { name, source, layout, origins, notes, problems, host, isRead, ...described };
}

/** A key with a field that has no column is left out: the missing header is the error. */
function linkKeys({ resource, columns, problems }: Unlinked, others: readonly Resource[]): Keys {
  const {
    primary = [],
    unique = [],
    foreign = [],
  } = fromSchema(problems, () => keysOf(resource)) ?? {};
  const present = (key: readonly Column[]): Key[] => {
    const found = key.flatMap((part) => columns.filter(({ typed }) => typed === part));
    return key.length > 0 && found.length === key.length ? [found] : [];
  };
  const references = foreign.flatMap((each) => {
    const reference = fromSchema(problems, () => {
      const isOwn = each.resource === '' || each.resource === resource.name;
      const target = isOwn
        ? resource
        : requireResource({ meta: {}, resources: others }, each.resource);
      return { target, columns: each.fields.map((name) => requireColumn(target, name)) };
    });
    return reference ? present(each.columns).map((key) => ({ key, ...reference })) : [];
  });
  return { primary: present(primary), unique: unique.flatMap(present), foreign: references };
}

/** @param groups Tables that belong together. A foreign key looks in its own group first. */
export function prepareTables(
  groups: readonly (readonly Draft[])[],
  overridesOf: (draft: Draft) => Overrides,
  host: Host,
): CheckedTable[] {
  const described = groups.map((drafts) =>
    drafts.map((draft) => describe(draft, overridesOf(draft), host)),
  );
  return described.flatMap((tables) => {
    const others = [...tables, ...described.flat()]
      .filter(({ isRead }) => isRead)
      .map(({ resource }) => resource);
    return tables.map((table) => ({ ...table, keys: linkKeys(table, others) }));
  });
}
