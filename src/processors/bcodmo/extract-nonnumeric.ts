import { matchFields } from '../../params/names.js';
import { fieldList } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { deriveColumns } from '../../ops/rows.js';
import { readerOf } from '../../schema/column-reader.js';
import type { NewField } from '../../schema/value-writer.js';
import { computedFrom, editedFrom } from '../../table/lineage/derivation.js';
import { putColumns, type Resource } from '../../table/resource.js';
import { Decimal } from '../../values/decimal.js';
import { looseText } from './shared/loose.js';
import { metadataOf, preserveMetadata, requireFreeName } from './shared/rewrite.js';
import { mapHaving, type RowScope, scopeOf, scopeParams, scopedView } from './shared/scope.js';

function extract(resource: Resource, scope: RowScope, name: string, target: NewField): Resource {
  const reader = readerOf(scopedView(resource, [name], scope.missing), name);
  const staysPut = (row: number): boolean =>
    scope.passes?.[row] === 0 ||
    reader.isNull(row) ||
    Decimal.parse(reader.text(row).trim()) !== undefined;
  const columns = deriveColumns(resource, [reader.field, target], (row, writers) => {
    const kept = staysPut(row) ? 0 : 1;
    if (kept === 0) writers[0].copy(reader, row);
    else writers[1].pushPlain(reader.text(row));
    writers[1 - kept].pushNull();
  });
  editedFrom(columns[0].data, reader.data);
  computedFrom(columns[1].data, [reader.data]);
  return putColumns(resource, columns, name);
}

export default defineProcessor({
  name: 'extract_nonnumeric',
  kind: 'transform',
  summary: 'Move the values that are not numbers into a new field.',
  details:
    'The new field comes right after its source, which keeps its type and can then be made a number with set_type. A null stays where it is, with its marker.',
  params: {
    fields: required(fieldList, 'Names or regexes of the fields.'),
    suffix: optional(looseText, "What is added to a field's name to name the new one.", {
      default: '_',
    }),
    preserve_metadata: preserveMetadata,
    ...scopeParams,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Separate remarks from readings',
      given: { bottles: 'ph,id\n8.10,1\nprobe broke,2\n' },
      command: 'extract_nonnumeric ph --suffix=_note',
      gives: 'ph,ph_note,id\n8.10,,1\n,probe broke,2\n',
    },
  ],
  run(pkg, args, context) {
    return mapHaving(pkg, args.resources, args.fields.at(0), context, (resource) => {
      const scope = scopeOf(resource, args, context);
      return [...matchFields([resource], args.fields).values()].flat().reduce((table, source) => {
        const name = requireFreeName(table, source + (args.suffix ?? '_'));
        return extract(table, scope, source, {
          ...metadataOf(table, source, args),
          name,
          type: 'string',
        });
      }, resource);
    });
  },
});
