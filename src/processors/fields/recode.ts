import { DfsError, quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { quoteList } from '../../base/suggest.js';
import { count } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { recodeColumn, type Recoding } from '../../ops/clean/recode.js';
import { matchColumns } from '../../params/names.js';
import { optional, required } from '../../params/param.js';
import { recodings } from '../../params/recodings.js';
import { lastResourceOnly, mapResources, selectResources } from '../../params/resources.js';
import { fieldList, location } from '../../params/types.js';
import { CellCursor } from '../../table/cursor.js';
import type { Package } from '../../table/package.js';
import { fieldNames, putColumns } from '../../table/resource.js';
import { otherTable } from '../io/load/other-table.js';

/**
 * A file's cells are read as text, so that `007` stays as it is written. An old value keeps its
 * outer spaces, which may be the very fault to mend. A new one loses them, as in `1, male`.
 */
async function pairsIn(pkg: Package, from: string, host: Host): Promise<Recoding[]> {
  const table = await otherTable(pkg, from, host, {
    options: { infer_strategy: 'strings', strip: false },
  });
  if (table.columns.length < 2) {
    throw new DfsError(
      'bad-argument',
      `${table.name} has ${count(table.columns.length, 'field')}`,
      {
        hint: 'It needs a header, then the old values in its first field and the new ones in its second.',
      },
    );
  }
  const [oldName, newName] = fieldNames(table).map(quote);
  host.note(`${table.name}: read ${count(table.rowCount, 'pair')}, from ${oldName} to ${newName}`);
  const isFile = !pkg.resources.includes(table);
  const [old, next] = table.columns.map(({ data }) => new CellCursor(data));
  return Array.from({ length: table.rowCount }, (_, row) => [
    old.text(row),
    next.isNull(row) ? '' : isFile ? next.text(row).trim() : next.text(row),
  ]);
}

export default defineProcessor({
  name: 'recode',
  kind: 'transform',
  summary: 'Replace whole values by others.',
  synonyms: ['map', 'case_match', 'fct_recode', 'relabel', 'replace values', 'crosswalk'],
  details: `All pairs apply at once, and a cell that matches none stays. Cells match by value, so 1=low finds 1.0 too. An empty NEW makes a null. An empty OLD finds the empty cells, and a marker such as bdl finds the nulls that have it.

If the field's type cannot hold a new value, the field becomes a number or text, and a note says so. For parts of a text, use find_replace.`,
  params: {
    field: required(fieldList, 'A name or a regex, or several with commas between them.'),
    pairs: optional(recodings, 'The values to replace.'),
    from: optional(
      location,
      'A resource or a file with a header, the old values in its first field and the new in its second.',
    ),
    resources: lastResourceOnly,
  },
  positional: ['field', 'pairs'],
  rest: 'pairs',
  examples: [
    {
      about: 'Unite the spellings of a place',
      given: { casts: 'id,site\n1,N. Bay\n2,North Bay\n3,n bay\n4,N. Bay Head\n' },
      command: "recode site 'N. Bay=North Bay' 'n bay=North Bay'",
      gives: 'id,site\n1,North Bay\n2,North Bay\n3,North Bay\n4,N. Bay Head\n',
    },
    {
      about: 'Turn codes into the labels that a file lists',
      given: { crabs: 'sex\n1\n2\n9\n' },
      files: { 'codes.csv': 'code,label\n1,male\n2,female\n' },
      command: 'recode sex --from=codes.csv',
      gives: 'sex\nmale\nfemale\n9\n',
    },
  ],
  async run(pkg, { field, pairs: given, from, resources }, host) {
    if (given === undefined && from === undefined) {
      throw new UsageError('missing-argument', 'expected pairs of OLD=NEW, or --from=FILE');
    }
    const pairs = [...(given ?? []), ...(from === undefined ? [] : await pairsIn(pkg, from, host))];
    // A table of pairs that was loaded last is not the one to be changed.
    const others = { ...pkg, resources: pkg.resources.filter(({ name }) => name !== from) };
    const chosen = matchColumns(selectResources(others, resources), field);
    let isUsed = pairs.map(() => false);
    const result = await mapResources(pkg, null, (resource) => {
      const columns = chosen.get(resource)?.map((column) => {
        const recoded = recodeColumn(column, pairs, resource.columns.length, host);
        const { name, type } = recoded.column.field;
        const change = type === column.field.type ? '' : `, whose type is now ${type}`;
        host.note(
          `${resource.name}: replaced ${count(recoded.cells, 'cell')} in ${quote(name)}${change}`,
        );
        isUsed = isUsed.map((was, i) => was || recoded.isUsed[i]);
        return recoded.column;
      });
      return columns === undefined ? resource : putColumns(resource, columns);
    });
    const unused = pairs.filter((_, i) => !isUsed[i]).map(([old]) => old);
    if (unused.length > 0)
      host.note(`${count(unused.length, 'pair')} matched nothing: ${quoteList(unused)}`);
    return result;
  },
});
