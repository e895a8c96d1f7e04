/** Settling `1,200` and `1.200` by what the rest of the file shows. */
import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import { usedEntries } from '../../table/dictionaries/used-entries.js';
import type { ColumnSpelling } from './reading.js';

export type DecimalMark = '.' | ',';

/** The decimal mark that a way of reading numbers implies, if any. */
export function markOf({ type, options }: ColumnSpelling): DecimalMark | undefined {
  if (options.decimalChar === ',' || options.groupChar === '.') return ',';
  return type === 'number' || options.groupChar === ',' ? '.' : undefined;
}

/** Whether a column of plain numbers could as well be whole numbers grouped by a point. */
export function mayBeGrouped(data: ColumnData): boolean {
  return everyText(usedEntries(data), (text) =>
    /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}\.\d{3})$/.test(text),
  );
}

export interface Evidence {
  /** The mark to read doubtful columns by. */
  readonly mark: DecimalMark | undefined;
  /** Whether `1.200` is in doubt, which it is not unless something speaks for decimal commas. */
  readonly doubtsPoints: boolean;
}

/** @param shown The marks of the columns that can be read only one way. */
export function weigh(shown: ReadonlySet<DecimalMark | undefined>, delimiter?: string): Evidence {
  const [commas, points] = [shown.has(','), shown.has('.')];
  if (commas !== points) return { mark: commas ? ',' : '.', doubtsPoints: commas };
  return { mark: undefined, doubtsPoints: commas || delimiter === ';' };
}
