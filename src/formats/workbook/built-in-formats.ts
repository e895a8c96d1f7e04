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
