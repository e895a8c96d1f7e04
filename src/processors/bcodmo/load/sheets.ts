import { checkedAt, DfsError, quote, UsageError } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { compileRegex } from '../../../base/regex/index.js';
import { quoteList } from '../../../base/suggest.js';
import type { Source } from '../../../formats/reader.js';
import type { LoadArgs } from './params.js';

const RANGE = /^(\d+)(?:-(\d+))?$/;

export interface ChosenSheet {
  readonly title: string;
  /** What the call knew it by: its number, or else its title. */
  readonly askedAs: string;
}

const byTitle = (title: string): ChosenSheet => ({ title, askedAs: title });

/** A name outranks a number, and a range of numbers such as 2-4. */
function namedBy(item: string, names: readonly string[]): ChosenSheet[] {
  if (names.includes(item)) return [byTitle(item)];
  const [, first = 0, last = first] = RANGE.exec(item) ?? [];
  if (Number(first) < 1 || Number(last) > names.length) return [];
  const numbered = names.map((title, i) => ({ title, askedAs: String(i + 1) }));
  return numbered.slice(Number(first) - 1, Number(last));
}

function matchedBy(pattern: string, names: readonly string[]): ChosenSheet[] {
  const regex = compileRegex(pattern);
  return names.filter((name) => regex.match(name) !== null).map(byTitle);
}

/** The sheets that `sheet` stands for. Returns undefined if it can only mean one. */
export async function severalSheets(
  source: Source,
  { sheet, sheet_regex: isRegex, sheet_separator: separator, encoding }: LoadArgs,
  host: Host,
): Promise<ChosenSheet[] | undefined> {
  if (sheet === undefined && isRegex)
    throw new UsageError('missing-argument', '--sheet_regex needs the regex as --sheet');
  const given = String(sheet ?? '');
  const items = separator === undefined ? [given] : given.split(separator);
  if (!isRegex && items.length === 1 && !/^\d+-\d+$/.test(given)) return undefined;
  const { listSheets } = await import('../../../formats/workbook/open.js');
  const names = await checkedAt(source.label, () => listSheets(source, { encoding }, host));
  if (!isRegex && names.includes(given)) return undefined;
  const chosen = items.flatMap((item) => {
    const found = isRegex ? matchedBy(item, names) : namedBy(item.trim(), names);
    if (found.length > 0) return found;
    const hint = `The sheets are ${quoteList(names)}.`;
    throw new DfsError('unknown-sheet', `no sheet matches ${quote(item)}`, { hint }).at(
      source.label,
    );
  });
  return chosen.filter(({ title }, i) => chosen.findIndex((each) => each.title === title) === i);
}
