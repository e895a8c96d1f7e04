/** One call of a lambda gets a fixed amount of work, so that a slip cannot hang a step or fill memory. */
import { groupDigits } from '../../../base/words.js';
import { pythonError } from './errors.js';

const MOST_STEPS = 5_000_000;
const CHARACTERS_PER_STEP = 16;
const MOST_SECONDS = 3;
/** Most calls end before the clock is read at all. */
const TICKS_PER_READING = 8;
/** A longer gap between readings means that the process was paused, as by Ctrl-Z. */
const LONGEST_GAP_SECONDS = 1;

let stepsLeft = MOST_STEPS;
let secondsLeft = MOST_SECONDS;
let ticks = 0;
let lastReading: number | undefined;

export function renewBudget(): void {
  stepsLeft = MOST_STEPS;
  secondsLeft = MOST_SECONDS;
  ticks = 0;
  lastReading = undefined;
}

function readClock(): void {
  const now = process.uptime();
  secondsLeft -= Math.min(now - (lastReading ?? now), LONGEST_GAP_SECONDS);
  lastReading = now;
  if (secondsLeft >= 0) return;
  const hint = 'Check the size of each number, text and loop.';
  throw pythonError('TimeoutError', `one call took over ${MOST_SECONDS} seconds`, hint);
}

/** Goes before each operation that is slow on a huge number or text, and stops a call that is late. */
export function tick(): void {
  if (++ticks % TICKS_PER_READING === 0) readClock();
}

/** A step is a turn of a loop, a call of a lambda or an item of a new collection. */
export function spend(steps: number): void {
  tick();
  stepsLeft -= steps;
  if (stepsLeft >= 0) return;
  const message = `one call would take over ${groupDigits(MOST_STEPS)} steps or items`;
  throw pythonError('MemoryError', message, 'Check the size of each range, repeat and loop.');
}

export function spendOnText(length: number): void {
  spend(Math.floor(Math.max(0, length) / CHARACTERS_PER_STEP));
}
