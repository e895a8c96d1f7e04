/** The columns that text takes on a terminal. */
export type Measure = (text: string) => number;

/** Anything but ASCII and the one-column signs that dfs itself draws with. */
const OF_UNKNOWN_WIDTH = /[^\x20-\x7e…→≈·×\u2500-\u259f]/;

const byLength: Measure = (text) => text.length;

/** A measure for these texts and any part of them. Its library loads only if they need it. */
export async function measureFor(texts: readonly string[]): Promise<Measure> {
  return texts.some((text) => OF_UNKNOWN_WIDTH.test(text)) ? measureAnyText() : byLength;
}

/** A measure for texts that are not known yet. */
export async function measureAnyText(): Promise<Measure> {
  const { default: stringWidth } = await import('string-width');
  return (text) => (OF_UNKNOWN_WIDTH.test(text) ? stringWidth(text) : text.length);
}

/** The text cut to `width` columns, with an ellipsis where it was cut. */
export function fit(text: string, width: number, measure: Measure): string {
  if (measure(text) <= width) return text;
  // A character takes at least a column unless it combines, so no more than this can be kept.
  const characters = Array.from(text.slice(0, 8 * width));
  let [low, high] = [0, characters.length];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (measure(characters.slice(0, middle).join('')) < width) low = middle;
    else high = middle - 1;
  }
  return `${characters.slice(0, low).join('')}…`;
}

/** Breaks text at spaces into lines of at most `width` characters, where its words allow. */
export function wrap(text: string, width: number, indent = ''): string[] {
  const [first, ...words] = text.split(' ');
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}

/** Breaks a message's long lines at spaces, but for a line that the next one points into with `^`. */
export function wrapMessage(message: string, width: number): string {
  const lines = message.split('\n');
  const isPointer = (line = ''): boolean => /^ *\^+$/.test(line);
  return lines
    .flatMap((line, i) =>
      isPointer(line) || isPointer(lines.at(i + 1)) ? line : wrap(line, width, '  '),
    )
    .join('\n');
}
