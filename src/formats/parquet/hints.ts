/** What Parquet's types cannot say of a field. It is kept in the file's metadata. */
import * as v from 'valibot';
import { FIELD_TYPES } from '../../table/field.js';

export const HINTS_KEY = 'dfs.fields';

const HINTS = v.pipe(
  v.string(),
  v.parseJson(),
  v.array(
    v.object({
      name: v.string(),
      type: v.picklist(FIELD_TYPES),
      /** The column's name and type in the file. The other hints hold only as long as they do. */
      stored: v.tuple([v.string(), v.string()]),
      places: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
    }),
  ),
);

export type Hint = v.InferOutput<typeof HINTS>[number];

export function parseHints(text: unknown): Hint[] {
  const result = v.safeParse(HINTS, text);
  return result.success ? result.output : [];
}
