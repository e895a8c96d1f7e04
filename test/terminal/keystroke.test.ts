import { emitKeypressEvents } from 'node:readline';
import { PassThrough } from 'node:stream';
import { expect, it } from 'vitest';
import { keystrokesOf } from '../../src/terminal/keystroke.js';

it.each([
  ['G[ 東😀', 'G [ space 東 😀'],
  ['\x1b[A\x1b[6~\x1b[1;5F', 'up pagedown ctrl-end'],
  ['\r\t\x1b[Z\x7f\x03', 'enter tab shift-tab backspace ctrl-c'],
  ['\x1bq', 'escape q'],
])('names the keys in %j', (sent, expected) => {
  const [input, names] = [new PassThrough(), [] as string[]];
  emitKeypressEvents(input);
  input.on('keypress', (_text, key) => names.push(...keystrokesOf(key).map(({ name }) => name)));
  input.emit('data', Buffer.from(sent));
  expect(names.join(' ')).toBe(expected);
});
