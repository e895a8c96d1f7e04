/** `bareNumber=false`: drops a currency sign or a unit, but nothing that changes the number. */

const SURROUNDED = /^(\D*?)((?:(?<!\p{L})[.,])?\d(?:.*\d)?)(\D*)$/su;

/** Every hyphen, dash and minus sign, and the words for one. */
const DASHES =
  /[\u02d7\u2010-\u2015\u207b\u208b\u2212\u2796\ufe58\ufe63]|\b(?:minus|negative)\b/giu;
/** Japanese keyboards give the mark of a long vowel for a minus sign. After kana it is part of a word. */
const LONG_VOWEL_AS_DASH = /(?<![\p{sc=Katakana}\p{sc=Hiragana}])[\u30fc\uff70]/gu;
/** Full-width forms of ASCII, as in `－１２．５`. */
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_SHIFT = 0xfee0;
/** The small digits of a unit or a formula: `m²`, `s⁻¹`, `CO₂`. */
const SMALL_DIGITS_OF_UNIT = /(?<=\p{L})[⁺⁻]?[⁰¹²³⁴-⁹₀-₉]+/gu;

const BOUND_SIGN = /[<>≤≥≦≧⩽⩾≪≫]|以[上下]|未満/;
const BOUND_BEFORE =
  /\b(?:than|up to|at (?:least|most)|under|over|below|above|exceeds|max(?:imum)?|min(?:imum)?|[lg]t)\W*$/i;
const BOUND_AFTER =
  /\b(?:or|and) (?:more|less|fewer|over|under|above|below|up|older|younger|higher|lower)\b|\b(?:max(?:imum)?|minimum|at (?:least|most))\b/i;

/** Fractions, powers, roots, digits of other scripts, and signs that can mean plus or minus. */
const PART_OF_NUMBER = /[\p{N}^√π±∓▲△▼▽]/u;
const FRACTION_IN_WORDS =
  /\b(?:and (?:an? |one |two |three )(?:half|third|quarter)|(?:halves|thirds))/i;
const MULTIPLIER =
  /^\s*(?:(?:hundred|thousand|tausend|tsd|mille|mil|lakh|crore|dozen|bn|mn|mio|mrd|ml[nd])s?\b|[千万萬億亿兆])/iu;
/** Million, milliard, billion and trillion, as the languages of Europe start them. */
const MILLIONS = /^\s*(?:[mb]|tr)il(?:l?[ij]?(?:on|ón|oen|ard)|h[ãõ])/iu;
/** `850K` and `1.2M` are more often counts than kelvins or moles. */
const MULTIPLIER_LETTER = /^[kKMB](?![\p{L}/])/u;
/** After an amount of money these letters multiply. Elsewhere they are units: `5 m`, `300 K`. */
const MONEY_MULTIPLIER = /^\s*(?:[kmbt]|mm)\b/i;
/** A hemisphere, an era, or a bookkeeper's credit or debit stands for a sign. */
const SIGN_AFTER =
  /^\s*(?:(?:[°º]|deg(?:rees)?)\s*[SW]|S(?!\/)|[Ss]outh|[Ww]est|BCE?|CR|DR|Cr|Dr|below|neg)\b/;
const SIGN_BEFORE = /^\s*(?:[SW]|[Ss]outh|[Ww]est|CR|DR|[Nn]eg\.?)\s*$/;

function isCurrency(word: string | undefined): boolean {
  if (word === undefined) return false;
  return /^(?:kr|Rs|Fr|R|zł)$/.test(word) || Intl.supportedValuesOf('currency').includes(word);
}

/** The text before the digits, the digits and the text after them, with each sign in ASCII. */
type Parts = readonly [before: string, digits: string, after: string];

function partsOf(text: string): Parts | undefined {
  const narrow = (wide: string): string =>
    String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_SHIFT);
  const ascii = text.replace(SMALL_DIGITS_OF_UNIT, '').replace(FULL_WIDTH, narrow);
  const match = SURROUNDED.exec(ascii.replace(DASHES, '-').replace(LONG_VOWEL_AS_DASH, '-'));
  // In `50,-` the dash stands for no cents.
  return match ? [match[1], match[2], match[3].replace(/^[.,]-+/, '')] : undefined;
}

function showsBound([before, digits, after]: Parts): boolean {
  const isOpenEnded = /^\s*\+/.test(after) && !/[.,]\d\d$/.test(digits);
  const hasWords = BOUND_BEFORE.test(before) || BOUND_AFTER.test(after);
  return isOpenEnded || hasWords || BOUND_SIGN.test(before + after);
}

/** Whether the text is a limit and not a value: `<0.05`, `65+`, `up to 10`. */
export function isBound(text: string): boolean {
  const parts = partsOf(text);
  return parts !== undefined && showsBound(parts);
}

function changesSize([before, , after]: Parts): boolean {
  if (PART_OF_NUMBER.test(before + after)) return true;
  const signs = [MULTIPLIER, MILLIONS, MULTIPLIER_LETTER, FRACTION_IN_WORDS];
  if (signs.some((sign) => sign.test(after))) return true;
  const isMoney = /\p{Sc}/u.test(before + after) || /\b(?:USD|EUR|GBP)\b/.test(before + after);
  return isMoney && MONEY_MULTIPLIER.test(after);
}

/**
 * How many minus signs there are. Undefined if a dash may be a sign or may be a hyphen: `ST-12`.
 */
function minusSigns(before: string, after: string): number | undefined {
  const joined = /(\p{L}+)-$/u.exec(before)?.[1];
  const separated = /^\s+-\s*(\p{L}+)/u.exec(after)?.[1];
  if ([joined, separated].some((word) => word !== undefined && !isCurrency(word))) return undefined;
  const leading = before.replace(/(?<=\p{L})-(?=\p{L})/gu, '');
  // A hyphen that leads on to a word is no sign: `5-year`, `ft-lb`.
  const trailing = after.replace(/-(\p{L}+)/gu, (all, word: string) =>
    isCurrency(word) ? all : '',
  );
  return (leading + trailing).split('-').length - 1;
}

function hasSignInLetters([before, digits, after]: Parts): boolean {
  // `60 W` is a power, but `70.52 W` is more likely a longitude.
  const isWest = /^\s*W\s*$/.test(after) && /^\d{1,3}[.,]\d{2,}$/.test(digits);
  return isWest || SIGN_BEFORE.test(before) || SIGN_AFTER.test(after);
}

function isNegative(parts: Parts): boolean | undefined {
  const [before, , after] = parts;
  const signs = minusSigns(before, after);
  if (signs === undefined || signs > 1 || hasSignInLetters(parts)) return undefined;
  const hasPlus = /\+/.test(before) || /^\s*\+/.test(after);
  if (signs === 1) return hasPlus ? undefined : true;
  if (/\[[^\]]*$/.test(before)) return undefined;
  const inside = /\(([^()]*)$/.exec(before)?.[1];
  if (inside === undefined || hasPlus) return false;
  // Accountants write `(12)` and `($12)` for minus 12. `(n=12)` and `note (12)` are remarks.
  const words = before.match(/\p{L}+(?![\p{L}\p{Sc}])/gu) ?? [];
  return after.includes(')') && words.every(isCurrency) ? true : undefined;
}

/**
 * The digits of the text with their sign. Undefined if dropping the rest could change the number.
 */
export function unwrapNumber(text: string): string | undefined {
  const parts = partsOf(text);
  if (parts === undefined) return text;
  if (showsBound(parts) || changesSize(parts)) return undefined;
  const negative = isNegative(parts);
  return negative === undefined ? undefined : negative ? `-${parts[1]}` : parts[1];
}
