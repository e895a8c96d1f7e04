/** CSV Dialect of version 1 and Table Dialect of version 2, as options of the readers. */
import * as v from 'valibot';
import { isPlainObject, type Properties } from '../../base/objects.js';
import type { ReadOptions } from '../reader.js';
import { badPackage } from './descriptor.js';
import type { FormatGroup } from './resource-format.js';

const text = v.nullish(v.string());
const flag = v.nullish(v.boolean());
const rowNumber = v.pipe(v.number(), v.safeInteger(), v.minValue(1));

const OF_ROWS = {
  header: flag,
  headerRows: v.nullish(v.array(rowNumber)),
  headerJoin: text,
  commentChar: text,
  commentRows: v.nullish(v.array(rowNumber)),
};

const PROPERTIES = {
  delimited: {
    ...OF_ROWS,
    delimiter: text,
    lineTerminator: text,
    quoteChar: text,
    escapeChar: text,
    doubleQuote: flag,
    skipInitialSpace: flag,
    nullSequence: text,
  },
  structured: {
    header: flag,
    property: text,
    itemType: v.nullish(v.picklist(['array', 'object'])),
    itemKeys: v.nullish(v.array(v.string())),
  },
  spreadsheet: { ...OF_ROWS, sheetName: text, sheetNumber: v.nullish(rowNumber) },
  other: { ...OF_ROWS, table: text },
};

const DIALECT = v.object({
  ...PROPERTIES.delimited,
  ...PROPERTIES.structured,
  ...PROPERTIES.spreadsheet,
  ...PROPERTIES.other,
});

export type PackageDialect = v.InferOutput<typeof DIALECT>;

/** Frictionless' own tools keep the options of each format under its name, some by other names. */
function flattened(dialect: Properties): Properties {
  const nested = ['csv', 'json', 'yaml', 'excel', 'ods', 'sql'].map((format) => dialect[format]);
  const all = [...nested, dialect]
    .filter(isPlainObject)
    .reduce((merged, each) => ({ ...merged, ...each }));
  const sheetKey = typeof all.sheet === 'number' ? 'sheetNumber' : 'sheetName';
  return { itemKeys: all.keys, [sheetKey]: all.sheet, ...all };
}

/** The properties that apply to this group of formats. The standard has the others ignored. */
export function checkDialect(dialect: Properties, group: FormatGroup): PackageDialect {
  const applicable = Object.entries(flattened(dialect)).filter(([key]) =>
    Object.hasOwn(PROPERTIES[group], key),
  );
  const result = v.safeParse(DIALECT, Object.fromEntries(applicable));
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw badPackage(`the dialect's ${v.getDotPath(issue)} cannot be ${issue.received}`);
}

/**
 * The options that read a resource exactly as its descriptor says, with nothing tidied.
 * `headerRows` and the default delimiter are added in `layout.ts`, as they need a look at the file.
 * @param names Those of the schema's fields.
 */
export function optionsOf(
  dialect: PackageDialect,
  group: FormatGroup,
  names: readonly string[],
): ReadOptions {
  const withoutHeader = names.length > 0 ? names : 0;
  // A line of text is a comment by its first characters, and a row of a sheet by its first cell.
  const firstCell = group !== 'delimited' && dialect.commentChar;
  return {
    delimiter: dialect.delimiter ?? undefined,
    lineterminator: dialect.lineTerminator ?? undefined,
    quotechar: dialect.quoteChar ?? '"',
    escapechar: dialect.escapeChar ?? undefined,
    commentchar: dialect.commentChar ?? undefined,
    doublequote: dialect.doubleQuote ?? true,
    skipinitialspace: dialect.skipInitialSpace ?? false,
    headers: dialect.header === false ? withoutHeader : 1,
    deduplicate_headers: true,
    skip_rows: [...(dialect.commentRows ?? []), ...(firstCell ? [firstCell] : [])],
    sheet: dialect.sheetName ?? dialect.sheetNumber ?? undefined,
    property: dialect.property ?? undefined,
    infer_strategy: names.length > 0 ? 'pytypes' : undefined,
    keep_blank_rows: true,
    allow_html: true,
    strip: false,
  };
}
