/** From a table as its file gives it to a typed resource of the package. */
import type { Host } from '../../../base/host.js';
import type { Properties } from '../../../base/objects.js';
import { matchFields } from '../../../params/names.js';
import { handleFaults } from '../../../engine/on-error.js';
import { addRejects } from '../../../ops/rejects.js';
import type { FoundTable } from '../../../formats/found.js';
import type { RawTable, ReadOptions } from '../../../formats/reader.js';
import { applySchema } from '../../../schema/apply.js';
import { isText } from '../../../schema/caster.js';
import { extractMissingValues } from '../../../schema/extract-missing.js';
import type { InferOptions } from '../../../schema/infer.js';
import { type Guesses, optionsByField } from '../../../schema/infer/guesses.js';
import { withOtherSpellings } from '../../../schema/marker-spellings.js';
import { markerTexts } from '../../../schema/missing.js';
import { writtenText } from '../../../schema/typed-cells.js';
import {
  addResource,
  lastResource,
  type Package,
  replaceResource,
} from '../../../table/package.js';
import {
  type Column,
  fieldNames,
  newResource,
  type Resource,
  withColumns,
} from '../../../table/resource.js';
import { BadRows } from './bad-rows.js';
import { withHintsForLoad } from './cast-hints.js';
import { loadedOrigins, traceLoad } from './origins.js';
import { cutFields, cutRows, readingToCut } from './cut-table.js';
import type { LoadOptions } from './params.js';

export interface AddOptions extends LoadOptions, Pick<ReadOptions, 'showsAsTabulator'> {
  /** Collects how the tables of one step were inferred. */
  readonly guesses?: Guesses;
}

function chosenFields(resource: Resource, { pick_fields, skip_fields }: LoadOptions): Resource {
  if (pick_fields === undefined && skip_fields === undefined) return resource;
  const named = (names: readonly string[] = []): Set<string> =>
    new Set(matchFields([resource], names, false).get(resource));
  const [picked, skipped] = [pick_fields && named(pick_fields), named(skip_fields)];
  const isChosen = (name: string): boolean => picked?.has(name) !== false && !skipped.has(name);
  return withColumns(
    resource,
    resource.columns.filter(({ field }) => isChosen(field.name)),
  );
}

function strategyOf({ infer_strategy, cast_strategy, force_strings }: LoadOptions): string {
  return (
    infer_strategy ?? (force_strings === true || cast_strategy === 'strings' ? 'strings' : 'full')
  );
}

function asStrings(resource: Resource): Resource {
  const columns = resource.columns.map((column): Column => ({
    ...column,
    field: { ...column.field, type: 'string' },
    data: writtenText(column, resource.columns.length),
  }));
  return { ...resource, columns };
}

/** A field that has a type before anything is inferred got it from its file, with its values. */
function withTypedCells(resource: Resource): Resource {
  const columns = resource.columns.map((column): Column =>
    isText(column.field) || column.source ? column : { ...column, cameTyped: true },
  );
  return { ...resource, columns };
}

function schemaOf(table: RawTable, { override_schema, missing_values }: LoadOptions): Properties {
  const schema = { ...table.schema, ...override_schema };
  if (missing_values === undefined) return schema;
  const declared = schema.missingValues ?? [''];
  const known = new Set(markerTexts(declared));
  const added = new Set(missing_values.filter((marker) => !known.has(marker)));
  return { ...schema, missingValues: [...(declared as unknown[]), ...added] };
}

function inferenceOf(
  { resource, untyped, delimiter, notMarkers }: RawTable,
  namesResource: boolean,
): InferOptions {
  // A schema may rename columns, so it is the ones to leave alone that go by name.
  const typed = new Set(fieldNames(resource).filter((name) => !untyped.has(name)));
  return {
    delimiter,
    notMarkers,
    namesResource,
    only: ({ field }) => untyped.size > 0 && !typed.has(field.name),
  };
}

/**
 * Reads a table, applies the options that hold for every format, and adds it last.
 * @param isAlone Whether the step adds no other table, so that hints need not name the resource.
 */
export async function addTable(
  pkg: Package,
  found: FoundTable,
  options: AddOptions,
  host: Host,
  isAlone = true,
): Promise<Package> {
  const { on_error: policy = 'raise', extract_missing_values: extraction } = options;
  const withPlace = addResource(pkg, newResource(options.name || found.name, []), host);
  const place = lastResource(withPlace);
  const badRows = new BadRows(place.name, policy);
  const table = await found.read({
    ...options,
    ...readingToCut(options),
    onBadRow: badRows.handler,
  });
  const unfit = badRows.finish(host);
  const rowOrigins = loadedOrigins(table, found, host);
  const named = { ...table.resource, name: place.name, origin: found.source?.label, rowOrigins };
  const raw = cutRows(withTypedCells(named), options, host);
  const strategy = strategyOf(options);
  const missing =
    options.missing_values &&
    withOtherSpellings(options.missing_values, raw, host, table.delimiter);
  const applied = applySchema(
    strategy === 'strings' ? asStrings(raw) : raw,
    schemaOf(table, { ...options, missing_values: missing }),
    {
      fields: options.override_fields,
      infer: strategy === 'full' ? inferenceOf(table, !isAlone) : undefined,
    },
  );
  traceLoad(raw, applied, table);
  options.guesses?.add(place.name, applied.guesses);
  host.tableInferred?.(optionsByField(applied.guesses), table.layout);
  for (const note of applied.notes) host.note(note);
  const { resource, rejects } = handleFaults(withHintsForLoad(applied), policy, host);
  const chosen = cutFields(chosenFields(resource, options), options);
  const done = extraction === undefined ? chosen : extractMissingValues(chosen, extraction);
  return [unfit, rejects].reduce(addRejects, replaceResource(withPlace, place, done));
}
