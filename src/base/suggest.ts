import { quote } from './errors.js';

/** Edits that turn one word into the other; swapping two neighbours counts as one. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const best = Math.min(replaced, previous[j] + 1, current[j - 1] + 1);
      current.push(swapped ? Math.min(best, older[j - 2] + 1) : best);
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length];
}

const LONGEST_COMPARED = 100;

/** The known name that `name` most likely stands for, if any is close. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const typed = name.toLowerCase().slice(0, LONGEST_COMPARED);
  const allowed = Math.max(1, Math.floor(typed.length / 3));
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of known) {
    const lower = candidate.toLowerCase().slice(0, LONGEST_COMPARED);
    const distance = editDistance(typed, lower);
    const begins = typed.length >= 3 && lower.startsWith(typed);
    if (distance > allowed && !begins) continue;
    const score = distance <= allowed ? distance : allowed + distance;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

const MOST_LISTED = 12;

/** Texts for a message: the first few quoted, and the rest counted. */
export function quoteList(texts: readonly string[], most = MOST_LISTED): string {
  const more = texts.length > most ? ` and ${texts.length - most} more` : '';
  return texts.slice(0, most).map(quote).join(', ') + more;
}

/** The hint for an unknown name: the nearest known one, or else what there is. */
export function suggest(name: string, known: readonly string[], plural: string): string {
  const match = nearest(name, known);
  if (match !== undefined) return `Did you mean ${quote(match)}?`;
  if (known.length === 0) return `There are no ${plural}.`;
  return `The ${plural} are ${quoteList(known)}.`;
}
