/** Splits at commas, but not at those inside brackets, as in `depth (m, max)` or `\d{1,3}`. */
export function splitList(word: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of word) {
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth = Math.max(0, depth - 1);
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items;
}
