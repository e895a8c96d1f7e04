// What dfs costs besides the work: start-up, saving, and re-running.
import { MILLION, samples } from './data.js';
import { mainScript } from './jobs.js';
import {
  agree,
  dfs,
  emptyStore,
  medians,
  run,
  script,
  storeBytes,
  uncached,
  usageOf,
} from './measure.js';
import { none, ratio, size } from './results.js';

const QUICK_RUNS = 15;

export function startup() {
  const turn = (i) => [
    `'lambda row: row.update(n${i}=row["depth"] * 2)'`,
    `filter_rows '{depth} >= 0'`,
    `sort_rows n${i}`,
    `rename_fields n${i}=m${i}`,
    `delete_fields m${i}`,
  ];
  const steps = Array.from({ length: 10 }, (_, i) => turn(i)).flat();
  const fifty = script('fifty.dfs', [`load ${samples(20)}`, ...steps.slice(0, 49)]);
  const [node, load, sort, lambda, piped, long] = medians(QUICK_RUNS, [
    () => run([process.execPath, '-e', '0']),
    () => run(dfs('load', samples(20), '--load=null')),
    () => run(dfs('sort_rows', 'depth')),
    () => run(dfs('lambda row: row.update(depth2=row["depth"] * 2)')),
    () => run(dfs('lambda row: row.update(depth2=row["depth"] * 2)'), { pipe: true }),
    () => uncached(fifty),
  ]);
  const { threads } = usageOf(dfs(fifty, '--no-cache'), { pipe: true });
  return [
    ratio('load on 20 rows, against node -e 0', load, node, 2.5),
    ratio('sort_rows on 20 rows, against node -e 0', sort, node, 2.5),
    ratio('a Python lambda on 20 rows, against node -e 0', lambda, node, 2.5),
    ratio('the same lambda with stdout in a pipe, against node -e 0', piped, node, 2.5),
    ratio('a 50-step script on 20 rows, against node -e 0', long, node, 8),
    none('threads that this script starts', threads),
  ];
}

export function metadata() {
  emptyStore();
  run(dfs('load', samples(10 * MILLION), '--dump=checkpoint:large'));
  run(dfs('sort_rows', 'depth', '--load=checkpoint:large', '--dump=checkpoint:sorted'));
  run(dfs('load', samples(20), '--dump=checkpoint:small'));
  const commands = [
    ['rename_fields', 'temp=t'],
    ['select_fields', 'id', 'lat'],
    ['delete_fields', 'lon'],
    ['-p'],
  ];
  let mostBytes = 0;
  const ratios = commands.flatMap((words) => {
    const on = (name) => () => run(dfs(...words, `--load=checkpoint:${name}`));
    const before = storeBytes();
    on('large')();
    mostBytes = Math.max(mostBytes, storeBytes() - before);
    const [large, sorted, small] = medians(QUICK_RUNS, [on('large'), on('sorted'), on('small')]);
    return [
      ratio(`${words[0]} on 10,000,000 rows, against 20 rows`, large, small, 2),
      ratio(`${words[0]} after a sort of 10,000,000 rows, against 20 rows`, sorted, small, 2),
    ];
  });
  return [...ratios, size('new disk for any of those four', mostBytes, 1e6)];
}

export function rerun(runs) {
  const input = samples(MILLION);
  const [first, again] = medians(runs, [
    () => {
      emptyStore();
      return run(dfs(mainScript(input, 'first.csv')));
    },
    () => run(dfs(mainScript(input, 'again.csv'))),
  ]);
  agree('first.csv', 'again.csv', { key: 'id', sortedBy: 'id' });
  return [
    ratio(
      'the main script again with another output file, against its first run',
      again,
      first,
      0.5,
    ),
  ];
}
