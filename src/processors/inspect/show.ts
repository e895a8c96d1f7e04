import { DfsError } from '../../base/errors.js';
import { count } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { conditionOn, type RowTest } from '../../ops/filter.js';
import { atRow } from '../../ops/rows.js';
import { condition } from '../../params/filter.js';
import { matchColumns } from '../../params/names.js';
import { optional, type ParamType } from '../../params/param.js';
import { expected, fieldList, flag, wholeNumber } from '../../params/types.js';
import type { Resource } from '../../table/resource.js';
import { isForTerminal, oneResource, resourceToLookAt } from './answer.js';
import { allRows, asRecords, firstOf, listRows } from './list-rows.js';

const USUAL_ROWS = 10;

/** Counted from 0, and `end` is not included. */
interface Span {
  readonly start: number;
  readonly end: number;
}

const WHOLE_TABLE: Span = { start: 0, end: Infinity };

const span: ParamType<Span> = {
  name: 'from-to',
  fromText: (word) => word,
  check(data) {
    const match = /^(\d+)(?:(-|:|\.\.)(\d*))?$/.exec(String(data));
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ? match[3] || Infinity : data)];
    if (first >= 1 && last >= first) return { start: first - 1, end: last };
    throw expected('row numbers such as 7, 100-120 or 100-', data, 'The first row is 1.');
  },
};

function* rowsIn(
  resource: Resource,
  { start, end }: Span,
  step: 1 | -1,
  test: RowTest | undefined,
): Generator<number> {
  const stop = Math.min(end, resource.rowCount);
  let row = step === 1 ? start : stop - 1;
  try {
    for (; row >= start && row < stop; row += step) if (test?.(row) ?? true) yield row;
  } catch (error) {
    throw atRow(error, resource, row);
  }
}

export default defineProcessor({
  name: 'show',
  kind: 'look',
  answersOnStdout: true,
  summary: 'Show rows, and change nothing.',
  synonyms: ['view', 'cat', 'less', 'more', 'table', 'display', 'look', 'peek', 'rows', 'slice'],
  details:
    'A terminal gets 10 rows, fitted to its width. A pipe, a file and -o get every row with nothing cut, unless N is given. The column # has the number of each row in the table. Only the rows up to the last one shown are read.',
  params: {
    n: optional(wholeNumber(0), 'How many rows to show.'),
    fields: optional(fieldList, 'Names or regexes of the fields to show. All by default.'),
    rows: optional(span, 'Show these rows, counted from 1: 7, 100-120, or 100- for the rest.'),
    where: optional(condition, "Show only the rows where this holds, such as 'depth > 100'."),
    last: optional(flag, 'Show the last rows instead of the first.', { default: false }),
    all: allRows,
    record: asRecords,
    resource: oneResource,
  },
  positional: ['n', 'fields'],
  rest: 'fields',
  otherOrder([first, ...fields]) {
    if (/^[+-]?\d+$/.test(first)) return undefined;
    if (!/^\d+-\d*$/.test(first)) return { fields: [first, ...fields] };
    return fields.length > 0 ? { rows: first, fields } : { rows: first };
  },
  examples: [
    {
      about: 'Show the deep casts',
      given: { casts: 'station,depth\nK1,5\nK2,250\nK3,120\n' },
      command: "show --where='depth > 100'",
      shows: [
        '#    station       depth',
        '     (string)  (integer)',
        '---  --------  ---------',
        '2    K2              250',
        '3    K3              120',
      ].join('\n'),
    },
    {
      about: 'Read one row from top to bottom',
      given: { casts: 'station,depth\nK1,5\nK2,250\n' },
      command: 'show --rows=2 --record',
      shows: '-- row 2\nstation  K2\ndepth    250',
    },
  ],
  async run(pkg, args, context) {
    const { fields, where, last, record } = args;
    const resource = resourceToLookAt(pkg, args.resource, fields ?? [], context);
    const size = `${resource.name} has ${count(resource.rowCount, 'row')}`;
    if (args.rows !== undefined && args.rows.start >= resource.rowCount)
      throw new DfsError('no-such-row', `there is no row ${args.rows.start + 1}: ${size}`);
    const hasNoEnd = (args.rows?.end ?? Infinity) === Infinity;
    const isCutShort = args.n === undefined && !args.all && hasNoEnd && isForTerminal(context);
    const most = args.n ?? (isCutShort || last ? USUAL_ROWS : undefined);
    const bound = where && conditionOn(resource, where, context);
    const found = rowsIn(resource, args.rows ?? WHOLE_TABLE, last ? -1 : 1, bound?.test);
    const some = most === undefined ? undefined : firstOf(found, most + Number(isCutShort));
    const rows = some?.slice(0, most).sort((a, b) => a - b) ?? found;
    const [columns] = matchColumns([resource], fields).values();
    await listRows({ columns, rows, record, showsEveryField: fields !== undefined }, context);
    bound?.finish();
    if (isCutShort && some !== undefined && some.length > USUAL_ROWS)
      context.note(`${where ? 'more rows match' : size}; give a number or --all to see more`);
    return pkg;
  },
});
