import { memoized } from '../../../base/memo.js';
import { parseTemplate, type Placeholder, splitName } from '../../format/placeholders.js';
import { spendOnText } from '../runtime/budget.js';
import { Mapping } from '../runtime/collections.js';
import { pythonError } from '../runtime/errors.js';
import { getItem } from '../runtime/items.js';
import { type Members, rest } from '../runtime/native.js';
import type { Py } from '../runtime/objects.js';
import { converted, format } from '../runtime/text.js';

type GetAttribute = (value: Py, name: string) => Py;

const partsOf = memoized(parseTemplate);

/** `str.format`. A name that equals a key exactly, such as `{a.b}`, means that key. */
function formatFields(
  template: string,
  args: readonly Py[],
  names: Py,
  getAttribute: GetAttribute,
): string {
  let automatic = 0;
  const first = (root: string): Py => {
    if (!/^\d*$/.test(root)) return getItem(names, root);
    const index = root === '' ? automatic++ : Number(root);
    if (index < args.length) return args[index];
    throw pythonError('IndexError', `replacement index ${index} out of range for format()`);
  };
  const valueOf = ({ name }: Placeholder): Py => {
    const isKey = names instanceof Mapping && names.has(name);
    const { root, path } = (isKey ? undefined : splitName(name)) ?? { root: name, path: [] };
    return path.reduce<Py>(
      (value, step) =>
        'key' in step ? getItem(value, step.key) : getAttribute(value, step.attribute),
      first(root),
    );
  };
  const fill = (text: string): string => {
    let result = '';
    for (const part of partsOf(text)) {
      const piece =
        typeof part === 'string'
          ? part
          : format(converted(valueOf(part), part.conversion), fill(part.spec));
      spendOnText(piece.length);
      result += piece;
    }
    return result;
  };
  return fill(template);
}

/** @param getAttribute For a placeholder such as `{day.year}`. */
export function formatMethods(getAttribute: GetAttribute): Members<string> {
  return {
    format: [
      '*args **names',
      (text, args, names) => formatFields(text, rest(args), names, getAttribute),
    ],
    format_map: ['mapping', (text, names) => formatFields(text, [], names, getAttribute)],
  };
}
