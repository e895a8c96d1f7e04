/** A spreadsheet shows and keeps no more digits of a number than this. */
export const SPREADSHEET_DIGITS = 15;

/** What a number format such as `#,##0.00` or `d-mmm-yy` says about its cell. */
export type NumberFormat =
  | { readonly kind: 'date' | 'time' | 'datetime' | 'duration' | 'code' | 'other' }
  /** A zero in a format of dates, which shows a blank or a dash for it. */
  | { readonly kind: 'hidden-zero' }
  | { readonly kind: 'fixed' | 'scientific'; readonly places: number };

/** A format has up to four sections, between semicolons, and a number is shown by one of them. */
interface Section {
  /** Undefined if the section shows only fixed text, or nothing. */
  readonly format: NumberFormat | undefined;
  readonly condition: Condition | undefined;
}

type Condition = (value: number) => boolean;

/** The group holds literals: quoted and escaped text, padding, colours, conditions and locales, but not `[h]`. */
const TOKENS = /("[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\])|./gis;
const CONDITION = /^\[([<>=]{1,2})\s*([-+.\deE]+)\s*\]$/;

/** The year of a Japanese or Taiwanese era, the Buddhist year, and the East Asian day of the week. */
const LOCAL_DATE_PARTS = /(?<![a-z])(?:g*e+|b{2,4}|a{3,4})(?![a-z])/;

const SURE_DATE_PARTS = /yy|dd|hh|[hm]:|\bs?s[.,]0|[dm][/.-][dm]/;

function conditionOf(literal: string): Condition | undefined {
  const match = CONDITION.exec(literal);
  if (match === null) return undefined;
  const bound = Number(match[2]);
  return (value) => match[1].includes(value < bound ? '<' : value > bound ? '>' : '=');
}

/** Takes a section in lower case, without its literals. */
function formatOf(section: string): NumberFormat | undefined {
  if (section.includes('general')) return { kind: 'other' };
  if (section.includes('[')) return { kind: 'duration' };
  const hasDigits = /[0#]/.test(section);
  // Some programs leave a unit unquoted, as in `0.00 USD`. Its letters are no parts of a date.
  if (hasDigits && !SURE_DATE_PARTS.test(section)) return numberFormatOf(section);
  const hasClock = /[hs]/.test(section);
  // Beside hours or seconds, `m` is the minute.
  const hasMonth = section.includes('m') && !hasClock;
  if (/[yd]/.test(section) || (!hasDigits && (hasMonth || LOCAL_DATE_PARTS.test(section))))
    return { kind: hasClock ? 'datetime' : 'date' };
  if (hasClock) return { kind: 'time' };
  return hasDigits ? numberFormatOf(section) : undefined;
}

function numberFormatOf(section: string): NumberFormat {
  if (/^0[0 -]*0$/.test(section)) return { kind: 'code' };
  const scientific = /^0(?:\.(0+))?e[+-]0+$/.exec(section);
  if (scientific !== null) return { kind: 'scientific', places: scientific[1]?.length ?? 0 };
  const fixed = /^[^0#?.%]*[#,0]*0(?:\.(0+))?[^0#?.,%e/]*$/.exec(section);
  return fixed === null ? { kind: 'other' } : { kind: 'fixed', places: fixed[1]?.length ?? 0 };
}

/** The sections that are for numbers. A fourth one, or a last one with `@`, is for text. */
function sectionsOf(code: string): Section[] {
  const texts = [''];
  const conditions: (Condition | undefined)[] = [];
  for (const [token, literal] of code.matchAll(TOKENS)) {
    if (literal) conditions[texts.length - 1] ??= conditionOf(literal);
    else if (token === ';') texts.push('');
    else texts[texts.length - 1] += token.toLowerCase();
  }
  if (texts.length > 1 && texts.at(-1)?.includes('@')) texts.pop();
  return texts.slice(0, 3).map((text, i) => ({ format: formatOf(text), condition: conditions[i] }));
}

/** Without conditions, the sections are for positive numbers, negative ones and zero. */
function usualCondition(position: number, sections: readonly Section[]): Condition {
  if (position === sections.length - 1) return () => true;
  if (position === 1) return (value) => value < 0;
  return sections.length === 2 ? (value) => value >= 0 : (value) => value > 0;
}

/** Gives the format of each number under this code, which is that of the section that shows it. */
export function formatChooser(code: string): (value: number) => NumberFormat {
  const sections = sectionsOf(code);
  const conditions = sections.map(({ condition }, i) => condition ?? usualCondition(i, sections));
  // A number that its section hides is still of the kind that the other sections show.
  const usual = sections.find(({ format }) => format !== undefined)?.format ?? { kind: 'other' };
  const isDate = usual.kind === 'date' || usual.kind === 'datetime';
  if (sections.length === 1) return () => usual;
  return (value) =>
    sections[conditions.findIndex((holds) => holds(value))]?.format ??
    (isDate && value === 0 ? { kind: 'hidden-zero' } : usual);
}

export function fixedFormat(places: number): string {
  return places > 0 ? `0.${'0'.repeat(places)}` : '0';
}
