import type { Host } from '../../base/host.js';
import { count, quoteSome } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { lostMarkersNote } from '../../ops/clean/blanks.js';
import { withoutEmptyFields, withoutEmptyRows } from '../../ops/clean/drop-empty.js';
import { optional } from '../../params/param.js';
import { allResources, mapResources } from '../../params/resources.js';
import { choice, flag } from '../../params/types.js';
import { fieldNames, type Resource } from '../../table/resource.js';

function report(before: Resource, after: Resource, host: Host): void {
  const kept = new Set(fieldNames(after));
  const gone = fieldNames(before).filter((name) => !kept.has(name));
  const rows = count(before.rowCount - after.rowCount, 'empty row');
  const names = gone.length > 0 ? `: ${quoteSome(gone)}` : '';
  host.note(`${before.name}: dropped ${rows} and ${count(gone.length, 'empty field')}${names}`);
  if (gone.length === 0 && before.rowCount === after.rowCount) return;
  const lost = lostMarkersNote(
    before.columns.map(({ data }) => data),
    after.columns.map(({ data }) => data),
  );
  if (lost !== undefined) host.note(`${before.name}: ${lost}`);
}

export default defineProcessor({
  name: 'drop_empty',
  kind: 'transform',
  summary: 'Remove the fields and the rows in which every cell is null.',
  synonyms: [
    'remove_empty',
    'remove-empty-columns',
    'skip-trivial-records',
    'dropna',
    'blank rows',
  ],
  details:
    'A table that has no value at all keeps its fields. To drop the rows in which one field is null, write filter_rows "temp is not None".',
  params: {
    resources: allResources,
    only: optional(choice(['rows', 'fields']), 'Remove only empty rows, or only empty fields.'),
    keep_markers: optional(flag, 'Keep a row or field in which a null has a marker, such as bdl.', {
      default: false,
    }),
  },
  positional: ['resources'],
  examples: [
    {
      about: 'Remove an unused field and a spacer row',
      given: { casts: 'id,note,temp\n1,,4.10\n,,\n2,,\n' },
      command: 'drop_empty',
      gives: 'id,temp\n1,4.10\n2,\n',
    },
  ],
  run: (pkg, { resources, only, keep_markers }, host) =>
    mapResources(pkg, resources, (resource) => {
      let result = resource;
      if (only !== 'rows') result = withoutEmptyFields(result, keep_markers);
      if (only !== 'fields') result = withoutEmptyRows(result, keep_markers, host);
      report(resource, result, host);
      return result;
    }),
});
