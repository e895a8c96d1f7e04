import { quote } from '../../base/errors.js';
import { count, quoteSome } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { flattenColumn, holdsObjects, withFlattened } from '../../ops/reshape/flatten.js';
import { matchColumns } from '../../params/names.js';
import { optional } from '../../params/param.js';
import { lastResourceOnly, mapResources, selectResources } from '../../params/resources.js';
import { fieldList, nonEmptyText } from '../../params/types.js';
import type { Column } from '../../table/resource.js';

export default defineProcessor({
  name: 'flatten',
  kind: 'transform',
  summary: 'Turn the properties of nested objects into fields.',
  synonyms: ['json_normalize', 'unnest_wider', 'unpack', 'nested', 'struct'],
  details:
    'Each property becomes a field with the type of its values, at any depth. Text that is a JSON object counts as one. An array stays one cell; explode makes rows of it. Cells that are not objects stay in a field of the old name.',
  params: {
    fields: optional(fieldList, 'Names or regexes. By default, every field that holds objects.'),
    separator: optional(nonEmptyText, 'What joins the parts of a new name.', {
      default: '.',
      aliases: ['sep'],
    }),
    resources: lastResourceOnly,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'A field for each part of a location',
      files: {
        'sites.jsonl': '{"id": 1, "loc": {"code": "007", "at": {"lat": 51.20}}}\n{"id": 2}\n',
      },
      after: ['load sites.jsonl'],
      command: 'flatten',
      gives: 'id,loc.code,loc.at.lat\n1,007,51.20\n2,,\n',
    },
  ],
  run(pkg, { fields, separator, resources }, host) {
    const named = fields && matchColumns(selectResources(pkg, resources), fields);
    return mapResources(pkg, resources, (resource) => {
      const chosen = named ? (named.get(resource) ?? []) : resource.columns.filter(holdsObjects);
      if (!named && chosen.length === 0) host.note(`${resource.name}: no field holds objects`);
      const flattened = new Map<Column, Column[]>();
      for (const column of chosen) {
        const columns = flattenColumn(resource, column, separator);
        const names = columns?.map(({ field }) => field.name) ?? [];
        const outcome = columns
          ? `became ${count(names.length, 'field')}: ${quoteSome(names)}`
          : 'holds no properties, so it stays';
        const advice = column.field.type === 'array' ? '; explode makes a row of each item' : '';
        host.note(`${resource.name}: ${quote(column.field.name)} ${outcome}${advice}`);
        if (columns) flattened.set(column, columns);
      }
      return withFlattened(resource, flattened);
    });
  },
});
