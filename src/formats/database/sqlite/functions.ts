/** libSQL adds functions to SQLite. Some write files, and some differ from SQLite's own. */
import { DfsError, messageOf, quote } from '../../../base/errors.js';
import { NOT_A_QUERY } from '../sql-text.js';

/** A table, view, index or trigger, with the table that it belongs to and its SQL. */
export interface Definition {
  readonly name: string;
  readonly table: string;
  readonly sql: string;
}

const WRITING_FILES = ['writefile', 'sha3_query'];

const REPLACED =
  `acos acosh asin asinh atan atan2 atanh ceil ceiling cos cosh degrees exp floor ln log
  log10 power radians sin sinh sqrt tan tanh`.split(/\s+/);

/** What libSQL says of functions and numbers that later versions of SQLite have. */
const TOO_NEW = /no such function|wrong number of arguments to function|unrecognized token: "\d/;

const COMMENT = /--.*|\/\*[^]*?(?:\*\/|$)/.source;
const QUOTED = /(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]/.source;
const TOKEN = new RegExp(`${COMMENT}|(${QUOTED})|([\\w$\\u0080-\\uffff]+|\\S)`, 'g');

/** After one of these words, a name with brackets is a table with its columns, and not a call. */
const BEFORE_TABLE = ['table', 'view', 'exists', 'into', 'on', 'references', 'with', '.'];

/** The words and signs of a statement, in lower case and without quotes or comments. */
function tokensOf(sql: string): string[] {
  return [...sql.toLowerCase().matchAll(TOKEN)].flatMap(
    ([, quoted, bare]: (string | undefined)[]) =>
      quoted?.slice(1, -1).replaceAll(quoted[0].repeat(2), quoted[0]) ?? bare ?? [],
  );
}

function callsIn(tokens: readonly string[]): string[] {
  const isIndex = tokens[0] === 'create' && tokens.slice(1, 3).includes('index');
  const namesTable = (word: string): boolean =>
    BEFORE_TABLE.includes(word) && (word !== 'on' || isIndex);
  return tokens.filter((_, i) => tokens[i + 1] === '(' && !namesTable(tokens[i - 1]));
}

interface Call {
  readonly name: string;
  /** Says where the call stands, for a message. */
  readonly place: string;
}

/** The calls in a statement, and in the definitions that it uses. */
function callsFrom(statement: string, definitions: readonly Definition[]): Call[] {
  const unused = new Set(definitions);
  const visit = (sql: string, place: string): Call[] => {
    const tokens = tokensOf(sql);
    const used = [...unused].filter(({ table }) => tokens.includes(table.toLowerCase()));
    for (const each of used) unused.delete(each);
    return [
      ...callsIn(tokens).map((name) => ({ name, place })),
      ...used.flatMap((each) => visit(each.sql, `the definition of ${quote(each.name)}`)),
    ];
  };
  return visit(statement, 'the query');
}

function refuse(
  calls: readonly Call[],
  names: readonly string[],
  code: string,
  hint: string,
): void {
  const call = calls.find(({ name }) => names.includes(name));
  if (call === undefined) return;
  throw new DfsError(code, `${call.place} calls ${call.name}(), which is refused`, { hint });
}

export function checkQuery(query: string, definitions: readonly Definition[]): void {
  const calls = callsFrom(query, definitions);
  refuse(calls, WRITING_FILES, 'bad-query', NOT_A_QUERY);
  refuse(calls, REPLACED, 'replaced-function', 'Load the table, and use compute or sql on it.');
}

/** Whether a read failed only because libSQL's functions are not SQLite's. */
export function needsSqliteItself(error: unknown): boolean {
  const isReplaced = error instanceof DfsError && error.code === 'replaced-function';
  return isReplaced || TOO_NEW.test(messageOf(error));
}

/** A write cannot use a copy. Returns a note for each function that may give another result. */
export function checkTableToChange(table: string, definitions: readonly Definition[]): string[] {
  const calls = callsFrom(table, definitions);
  refuse(calls, WRITING_FILES, 'bad-query', NOT_A_QUERY);
  const hint = 'Here it would be the natural logarithm, unlike in SQLite. Write log10() or ln().';
  refuse(calls, ['log'], 'bad-query', hint);
  const notes = calls
    .filter(({ name }) => REPLACED.includes(name))
    .map(({ name, place }) => `${place} calls ${name}(), whose result may not be SQLite's`);
  return [...new Set(notes)];
}
