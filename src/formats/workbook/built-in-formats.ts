/**
 * Excel's built-in number formats for Chinese, Japanese, Korean and Thai. A file gives only their
 * numbers (ECMA-376, part 1, 18.8.30), so each has a code here that means the same kind of value.
 */
const CODES: readonly (readonly [code: string, ids: readonly number[]])[] = [
  ['yyyy-mm-dd', [27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58, 71, 72, 73, 74, 81]],
  // These are times in Chinese, and dates in Japanese and Korean.
  ['[<1]h:mm:ss;yyyy-mm-dd', [34, 35, 55, 56]],
  ['h:mm:ss', [32, 33, 75, 76, 78]],
  ['yyyy-mm-dd h:mm', [77]],
  ['[h]:mm:ss', [79]],
  ['h:mm:ss.0', [80]],
];

export const LOCAL_FORMATS: ReadonlyMap<number, string> = new Map(
  CODES.flatMap(([code, ids]) => ids.map((id) => [id, code])),
);

/**
 * Format 14, which follows the settings of whoever opens the file. Case means nothing in a format,
 * so the capital only tells this one from a file's own `m/d/yy`.
 */
export const SHORT_DATE = 'm/d/Yy';

/** The built-in formats that are the same in every language, by their numbers. */
const COMMON_FORMATS: Readonly<Record<number, string | undefined>> = {
  ...{ 0: 'General', 1: '0', 2: '0.00', 3: '#,##0', 4: '#,##0.00', 9: '0%', 10: '0.00%' },
  ...{ 11: '0.00E+00', 12: '# ?/?', 13: '# ??/??', 48: '##0.0E+0', 49: '@' },
  ...{ 14: SHORT_DATE, 15: 'd-mmm-yy', 16: 'd-mmm', 17: 'mmm-yy', 22: 'm/d/yy h:mm' },
  ...{ 18: 'h:mm AM/PM', 19: 'h:mm:ss AM/PM', 20: 'h:mm', 21: 'h:mm:ss' },
  ...{ 45: 'mm:ss', 46: '[h]:mm:ss', 47: 'mmss.0' },
  ...{ 37: '#,##0 ;(#,##0)', 38: '#,##0 ;[Red](#,##0)' },
  ...{ 39: '#,##0.00;(#,##0.00)', 40: '#,##0.00;[Red](#,##0.00)' },
};

export function builtInFormat(id: number): string | undefined {
  return LOCAL_FORMATS.get(id) ?? COMMON_FORMATS[id];
}
