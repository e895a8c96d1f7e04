import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { suggest } from '../../base/suggest.js';
import { count, quoteSome } from '../../base/words.js';
import type { Sheet, Workbook } from './workbook.js';

/** A name outranks a number, so that a sheet called 2021 can be asked for. */
function positionOf(wanted: string | number, names: readonly string[]): number {
  const named = names.indexOf(String(wanted));
  const number = /^\d+$/.test(String(wanted)) ? Number(wanted) : NaN;
  const isPosition = number >= 1 && number <= names.length;
  if (isPosition && (named < 0 || typeof wanted === 'number')) return number - 1;
  if (named >= 0) return named;
  const hint = Number.isNaN(number)
    ? suggest(String(wanted), names, 'sheets')
    : `The workbook has ${count(names.length, 'sheet')}, counted from 1: ${quoteSome(names)}`;
  throw new DfsError('unknown-sheet', `there is no sheet ${quote(String(wanted))}`, { hint });
}

/** The sheet that is asked for, or else the first that is neither hidden nor empty. */
export async function chooseSheet(
  workbook: Workbook,
  wanted: string | number | undefined,
  host: Pick<Host, 'note'>,
): Promise<{ sheet: Sheet; name: string }> {
  const names = workbook.sheets.map(({ name }) => name);
  if (names.length === 0) throw new DfsError('bad-workbook', 'the workbook has no sheets');
  if (wanted !== undefined) {
    const asked = positionOf(wanted, names);
    return { sheet: await workbook.open(asked), name: names[asked] };
  }
  const visible = [...names.keys()].filter((i) => !workbook.sheets[i].isHidden);
  let position = visible.shift() ?? 0;
  let sheet = await workbook.open(position);
  while (sheet.width === 0 && visible.length > 0) {
    sheet = await workbook.open((position = visible.shift() as number));
  }
  if (names.length > 1) {
    host.note(
      `read the sheet ${quote(names[position])} and not ${quoteSome(names.toSpliced(position, 1))} (--sheet)`,
    );
  }
  return { sheet, name: names[position] };
}
