/** How a field is written in an expression. */

const KEYWORDS: ReadonlySet<string> = new Set(
  `False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(
    /\s+/,
  ),
);

/** Whether the field needs no braces: `depth` and `loc.code` do not, `Depth (m)` and `class` do. */
export function isBareName(name: string): boolean {
  return name
    .split('.')
    .every((part) => /^[\p{L}_][\p{L}\d_]*$/u.test(part) && !KEYWORDS.has(part));
}

export function spelledField(name: string): string {
  return isBareName(name) ? name : `{${name}}`;
}
