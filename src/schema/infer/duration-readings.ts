/** Durations as a stopwatch shows them: `37:05:24`. */
import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import { Duration } from '../../values/duration.js';
import type { Readings } from './reading.js';

const SECONDS_PER_DAY = 86_400;

/** Degrees, minutes and seconds are written in the same way, and only the name tells them apart. */
const ANGLE_NAME =
  /(?:^|[^a-z])(?:lat|lon|lng|long|ra|dec|decl?ination|deg|degrees|dms)(?![a-z])|latitud|longitud|coord|azimut|bearing|angle/i;

/** Only if some cell is negative or is over 24 hours. The others may as well be times of day. */
export function durationReadings(data: ColumnData, field: string): Readings | undefined {
  let sample: string | undefined;
  const fits = everyText(data, (text) => {
    const seconds = Duration.parseElapsed(text)?.seconds;
    if (seconds !== undefined && (seconds < 0 || seconds > SECONDS_PER_DAY)) sample ??= text;
    return seconds !== undefined;
  });
  if (!fits || sample === undefined) return undefined;
  if (ANGLE_NAME.test(field.replace(/(?<=[a-z])(?=[A-Z])/g, '_'))) return undefined;
  return { ways: [{ type: 'duration', options: {} }], sample };
}
