/** The driver adds functions to SQLite. Some write files, and some differ from SQLite's own. */
import { DfsError, quote } from '../../../base/errors.js';
import { NOT_A_QUERY } from '../sql-text.js';

/** A table, view, index or trigger, with the table that it belongs to and its SQL. */
export interface Definition {
  readonly name: string;
  readonly table: string;
  readonly sql: string;
}

/** The hint for each function that is refused. */
const REFUSED: ReadonlyMap<string, string> = new Map([
  ['log', 'Here it would be the natural logarithm, unlike in SQLite. Write log10() or ln().'],
  ['writefile', NOT_A_QUERY],
  ['sha3_query', NOT_A_QUERY],
]);

const GIVING_INTEGERS = ['ceil', 'ceiling', 'floor'];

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

/**
 * Refuses a statement that calls such a function, itself or through the definitions that it uses.
 * Returns a note for each function that only may give another result.
 */
export function checkFunctions(statement: string, definitions: readonly Definition[]): string[] {
  const notes = new Set<string>();
  const unused = new Set(definitions);
  const visit = (sql: string, place: string): void => {
    const tokens = tokensOf(sql);
    for (const call of callsIn(tokens)) {
      const hint = REFUSED.get(call);
      if (hint !== undefined) {
        throw new DfsError('bad-query', `${place} calls ${call}(), which is refused`, { hint });
      }
      if (GIVING_INTEGERS.includes(call)) {
        notes.add(`${call}() gives a 64-bit integer here, so divide it by 2.0 and not by 2`);
      }
    }
    for (const each of unused) {
      if (!tokens.includes(each.table.toLowerCase())) continue;
      unused.delete(each);
      visit(each.sql, `the definition of ${quote(each.name)}`);
    }
  };
  visit(statement, 'the query');
  return [...notes];
}
