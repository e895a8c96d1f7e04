/** Small edits to a query's text, which leave its strings, names and comments alone. */
const LEXEMES = /'[^']*'|"[^"]*"|\$(\w*)\$[^]*?\$\1\$|--.*|\/\*[^]*?\*\/|;/g;

/** The query in brackets, where it cannot end with a semicolon. */
export function bracketed(query: string): string {
  return `(\n${query.replace(LEXEMES, (lexeme) => (lexeme === ';' ? ' ' : lexeme))}\n)`;
}

/** The query without an ORDER BY at its end, which would need every row before it gave the first. */
export function unordered(query: string): string {
  const code = query.replace(LEXEMES, (lexeme) => ' '.repeat(lexeme.length));
  const start = [...code.matchAll(/\border\s+by\b/gi)].at(-1)?.index;
  if (start === undefined) return query;
  const rest = code.slice(start);
  const before = code.slice(0, start);
  const isOutermost = before.split('(').length === before.split(')').length;
  return isOutermost && !/\b(?:limit|offset|fetch)\b/i.test(rest) ? query.slice(0, start) : query;
}

export function isBlank(query: string): boolean {
  return !/\w/.test(query.replace(LEXEMES, ''));
}
