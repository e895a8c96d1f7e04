/** Strict Open XML writes dates, times and durations in ISO 8601, with the noise of their serials. */
import { Duration } from '../../values/duration.js';
import { PlainDate, SECONDS_PER_DAY } from '../../values/temporal.js';
import { formatChooser, type NumberFormat } from './number-format.js';
import { EPOCH_1900, MS_PER_DAY } from './serial.js';
import type { SheetCell } from './workbook.js';

const MOMENT = /^(\d{4}-\d\d-\d\d)?T?(?:([01]\d|2[0-4]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?$/;

const kinds = new Map<string, NumberFormat['kind']>();

function kindOf(format: string): NumberFormat['kind'] {
  if (!kinds.has(format)) kinds.set(format, formatChooser(format)(1).kind);
  return kinds.get(format) as NumberFormat['kind'];
}

/** A cell of the type `d`. One with a zone, which a spreadsheet's own dates lack, stays text. */
export function strictDateCell(text: string, format = 'General'): SheetCell {
  const kind = kindOf(format);
  const isClock = kind === 'time' || kind === 'duration';
  const duration = Duration.parse(text);
  if (duration?.months === 0) {
    const days = duration.seconds / SECONDS_PER_DAY;
    return { value: days, format: isClock && days < 1 ? format : '[h]:mm:ss' };
  }
  const match = MOMENT.exec(text.replace(/(?<=T00:00:00(?:\.0+)?)Z$/, ''));
  if (match === null) return { value: text };
  const [, date = '', hours = 0, minutes = 0, seconds = 0] = match;
  const ms = Math.round((Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000);
  const day = date === '' ? EPOCH_1900 : PlainDate.parse(date)?.epochDay;
  if (day === undefined) return { value: text };
  if (kind === 'duration') return { value: day - EPOCH_1900 + ms / MS_PER_DAY, format };
  // Programs put a time that has no date on 30 or 31 December 1899.
  if (date === '' || (isClock && [0, 1].includes(day - EPOCH_1900)))
    return { value: (ms % MS_PER_DAY) / MS_PER_DAY, format: isClock ? format : 'h:mm:ss' };
  const showsDate = kind === 'date' || kind === 'datetime';
  const ownFormat = ms === 0 ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
  return { value: new Date(day * MS_PER_DAY + ms), format: showsDate ? format : ownFormat };
}
