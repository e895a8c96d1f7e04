import { plainParser } from '../../schema/parse.js';
import { rewriteCells } from '../../schema/rewrite.js';
import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import { valueKey } from '../../values/compare.js';
import type { DuckColumn } from './tables.js';

const MOST_VALUES = 500_000;

export interface Respelt {
  readonly data: ColumnData;
  /** False if a value was written in two ways, or there were too many values to remember. */
  readonly isExact: boolean;
}

/**
 * Writes each value of `data` as `origin` wrote it. SQL keeps values and not their text, so
 * `2.5` beside `1.10` comes back as `2.50`, and `10:00+02:00` as `08:00:00Z`.
 */
export function respell(data: ColumnData, origin: DuckColumn): Respelt {
  const parse = plainParser(origin.column.field);
  const keyOf = (text: string): string => {
    const value = parse(text) ?? text;
    return origin.type.name === 'DOUBLE' ? String(Number(value)) : valueKey(value);
  };
  const spellings = new Map<string, string>();
  let isExact = true;
  const isComplete = everyText(origin.column.data, (text) => {
    const key = keyOf(text);
    const known = spellings.get(key);
    if (known === undefined) spellings.set(key, text);
    else if (known !== text) isExact = false;
    return spellings.size <= MOST_VALUES;
  });
  if (!isComplete) return { data, isExact: false };
  return { data: rewriteCells(data, 1, (text) => spellings.get(keyOf(text)) ?? text), isExact };
}
