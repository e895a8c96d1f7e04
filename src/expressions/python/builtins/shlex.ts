import { shlexQuote } from '../../command/plain.js';
import { spendOnText } from '../runtime/budget.js';
import { listOf } from '../runtime/iteration.js';
import { asText, nativeFunctions, nativeModule } from '../runtime/native.js';
import type { Py } from '../runtime/objects.js';

/** As in Python, an empty cell gives an empty word. */
function quoted(value: Py): string {
  const word = shlexQuote(asText(value ?? ''));
  spendOnText(word.length);
  return word;
}

export const SHLEX = nativeModule(
  'shlex',
  nativeFunctions({
    quote: ['s', quoted],
    join: ['split_command', (words) => listOf(words).map(quoted).join(' ')],
  }),
);
