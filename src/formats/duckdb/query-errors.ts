import { DfsError, messageOf, quote, UsageError } from '../../base/errors.js';
import { resourceNames, type Package, unknownResource } from '../../table/package.js';
import { unknownField } from '../../table/resource.js';
import { duckDbReason, resourceFailure, sqlName } from './connection.js';

export function notOneQuery(): UsageError {
  const hint = 'Give one SELECT, with WITH for its steps. The save processor writes files.';
  return new UsageError('bad-sql', 'expected one query that gives a table', { hint });
}

/** The line of the query with a mark under the spot, if DuckDB shows one of the user's own. */
function spotOf(message: string, query: string): string | undefined {
  const match = /\nLINE \d+: (.*)\n( *\^)/.exec(message);
  if (match === null || !query.includes(match[1].replace(/^\.\.\.|\.\.\.$/g, ''))) return undefined;
  return `${match[1]}\n${match[2].slice(match[0].indexOf(':') + 1)}`;
}

/** A name such as `my-data` is a subtraction to SQL unless it is quoted. */
function quotingHint(query: string, pkg: Package): string | undefined {
  const fields = pkg.resources.flatMap(({ columns }) => columns.map(({ field }) => field.name));
  const name = [...resourceNames(pkg), ...fields].find(
    (each) =>
      /^\d|[^\p{L}\p{N}_]/u.test(each) && query.includes(each) && !query.includes(sqlName(each)),
  );
  return name === undefined ? undefined : `Put the name in double quotes: ${sqlName(name)}`;
}

function explain(error: unknown, query: string, pkg: Package): DfsError {
  const reason = duckDbReason(error);
  const table = /^Table with name (.*) does not exist/.exec(reason);
  if (table !== null) return unknownResource(table[1], pkg);
  const column = /^(?:Referenced column|.* does not have a column named) "(.*?)"(?: |$)/m.exec(
    reason,
  );
  const isKnown = pkg.resources.some(({ columns }) =>
    columns.some(({ field }) => field.name === column?.[1]),
  );
  if (column !== null && !isKnown) return unknownField(column[1], ...pkg.resources);
  const extension = /requires the extension "?(\w+)|exists in the (\w+) extension/.exec(reason);
  if (extension !== null) {
    const message = `this needs DuckDB's extension ${quote(extension[1] ?? extension[2])}`;
    return new DfsError('bad-sql', message, {
      hint: 'sql uses none. Load the data with dfs load.',
    });
  }
  if (reason.includes("'sum(INTERVAL)'")) {
    const hint = 'Write to_seconds(sum(epoch(FIELD))), or use: aggregate sum:FIELD';
    return new DfsError('bad-sql', "DuckDB's sum does not take durations", { hint });
  }
  const [first, ...more] = reason.split('\n');
  const guess = more.find((line) => line.startsWith('Did you mean'));
  const Kind = messageOf(error).includes('Parser Error') ? UsageError : DfsError;
  const message = first
    .replace(/^\w+ Function with name (.*) does not exist!/, 'there is no function "$1"')
    .replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  return new Kind('bad-sql', message, { hint: guess ?? spotOf(messageOf(error), query) });
}

/** DuckDB's complaint about a user's query, as one message with a next step. */
export function queryError(error: unknown, query: string, pkg: Package): DfsError {
  if (error instanceof DfsError) return error;
  const failure = resourceFailure(error) ?? explain(error, query, pkg);
  failure.hint = quotingHint(query, pkg) ?? failure.hint;
  return failure;
}
