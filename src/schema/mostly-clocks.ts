/** Text columns that hold mostly hours and minutes. As text, `9:05:00` comes after `12:00:00`. */
import { quote } from '../base/errors.js';
import { shellQuote } from '../base/words.js';
import type { Column } from '../table/resource.js';
import { everyText } from '../table/cells/every-text.js';
import { isText } from './caster.js';
import { isFamiliarMarker } from './missing.js';

const CLOCK = /^(-?\d+):[0-5]\d(:[0-5]\d(?:\.\d+)?)?$/;

export interface ClockTexts {
  readonly sample: string;
  /** Whether the hours are all of one width and sign, so that the texts are in the right order. */
  readonly ordersAsText: boolean;
  /** Says how to give the field a type. */
  readonly fix: string;
}

/** Undefined unless the column is text, and every cell is such a time or a familiar marker. */
export function findClockTexts({ field, data }: Column, resource: string): ClockTexts | undefined {
  if (!isText(field)) return undefined;
  const [widths, markers] = [new Set<number>(), new Set<string>()];
  const seen = { sample: '', lacksSeconds: false, hasNegative: false };
  const fits = everyText(data, (text) => {
    const match = CLOCK.exec(text);
    if (match === null) return isFamiliarMarker(text) && markers.add(text).size > 0;
    widths.add(match[1].length);
    seen.sample ||= text;
    seen.lacksSeconds ||= match.at(2) === undefined;
    seen.hasNegative ||= text.startsWith('-');
    return true;
  });
  if (!fits || seen.sample === '') return undefined;
  const missing = markers.size === 0 ? [] : [`--missing_values=${JSON.stringify([...markers])}`];
  const command = [
    'set_type',
    `--name=${field.name}`,
    '--type=duration',
    ...missing,
    `--resources=${resource}`,
  ]
    .map(shellQuote)
    .join(' ');
  const fix = seen.lacksSeconds
    ? `A cell such as ${quote('9:05')} could be hours or minutes. Write all three parts, H:MM:SS, with find_replace, then run: ${command}`
    : `Make it a duration first: ${command}`;
  const ordersAsText = widths.size === 1 && !seen.hasNegative && markers.size === 0;
  return { sample: seen.sample, ordersAsText, fix };
}
