import type { Host } from '../../base/host.js';
import { count, groupDigits, quoteSome } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { lostMarkersNote } from '../../ops/clean/blanks.js';
import { fillNulls } from '../../ops/clean/fill-nulls.js';
import { groupBy } from '../../ops/group/by.js';
import { keyColumns } from '../../ops/key-spec.js';
import { keyFieldList } from '../../params/key.js';
import { matchColumns, refuseStrayNumber } from '../../params/names.js';
import { optional, type ParamType } from '../../params/param.js';
import { lastResourceOnly, mapResources, selectResources } from '../../params/resources.js';
import { fieldList, flag, nonEmptyText } from '../../params/types.js';
import { type Column, putColumns } from '../../table/resource.js';

const cellValue: ParamType<string> = {
  ...nonEmptyText,
  check: (data) => nonEmptyText.check(typeof data === 'boolean' ? String(data) : data),
};

function report(
  name: string,
  before: readonly Column[],
  after: readonly Column[],
  host: Host,
): void {
  const nullsIn = (columns: readonly Column[]): number =>
    columns.reduce((sum, { data }) => sum + data.nullCount, 0);
  const changed = before.filter((column, i) => column !== after[i]).map(({ field }) => field.name);
  const filled = count(nullsIn(before) - nullsIn(after), 'null');
  const where = changed.length > 0 ? ` in ${quoteSome(changed)}` : '';
  const left = nullsIn(after) > 0 ? `, and left ${groupDigits(nullsIn(after))}` : '';
  host.note(`${name}: filled ${filled}${where}${left}`);
  const lost = lostMarkersNote(
    before.map(({ data }) => data),
    after.map(({ data }) => data),
  );
  if (lost !== undefined) host.note(`${name}: ${lost}`);
}

const casts = 'site,depth,temp\nA,0,4.10\n,10,\nB,0,\n,10,6.5\n';

export default defineProcessor({
  name: 'fill',
  kind: 'transform',
  summary: 'Fill nulls with the value above, the value below, or a fixed value.',
  synonyms: [
    'fillna',
    'ffill',
    'bfill',
    'fill-down',
    'fill-empty',
    'fill_null',
    'replace_na',
    'locf',
  ],
  details:
    'It fills down by default. If you give several of --down, --up and --value, they apply in that order. A null that stays keeps its marker.',
  params: {
    fields: optional(fieldList, 'Names or regexes. All fields by default.'),
    down: optional(flag, 'Take the nearest value above.'),
    up: optional(flag, 'Take the nearest value below.', { default: false }),
    value: optional(cellValue, "Take this value, which must be of the field's type."),
    by: optional(keyFieldList, 'Take values only from rows of the same group of these fields.'),
    keep_markers: optional(flag, 'Leave the nulls that have a marker, such as bdl.', {
      default: false,
    }),
    resources: lastResourceOnly,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Repeat a label that is written only once',
      given: { casts },
      command: 'fill site --down',
      gives: 'site,depth,temp\nA,0,4.10\nA,10,\nB,0,\nB,10,6.5\n',
    },
    {
      about: 'Fill down within each depth, and put 0 where there is nothing above',
      given: { casts },
      command: 'fill temp --down --by=depth --value=0',
      gives: 'site,depth,temp\nA,0,4.10\n,10,0\nB,0,4.10\n,10,6.5\n',
    },
  ],
  run(pkg, { fields, up, value, by = [], keep_markers, resources, ...args }, host) {
    const down = args.down ?? (!up && value === undefined);
    const filling = { down, up, value, keepsMarkers: keep_markers };
    refuseStrayNumber(selectResources(pkg, resources), fields, 'value');
    const chosen = matchColumns(selectResources(pkg, resources), fields);
    return mapResources(pkg, resources, (resource) => {
      const columns = chosen.get(resource);
      if (columns === undefined) return resource;
      const groups = groupBy(resource, keyColumns(by, resource), host);
      const filled = columns.map((column) =>
        fillNulls(column, groups, filling, resource.columns.length, host),
      );
      report(resource.name, columns, filled, host);
      return putColumns(resource, filled);
    });
  },
});
