// More rows, more fields and less memory.
import { grid, MILLION, samples } from './data.js';
import { mainScript } from './jobs.js';
import { dfs, emptyStore, medians, peakMemory, run, script, uncached } from './measure.js';
import { ratio, size } from './results.js';

export function growth(runs) {
  const on = (rows) => () => uncached(mainScript(samples(rows)));
  const [small] = medians(runs, [on(MILLION)]);
  const large = on(10 * MILLION)();
  return [ratio('main workload on 10,000,000 rows, against 1,000,000', large, small, 12)];
}

export function memory() {
  return [1, 10].map((millions) => {
    emptyStore();
    const path = script('rows.dfs', [
      `load ${samples(millions * MILLION)}`,
      `filter_rows '{lat} > 0'`,
      `'lambda row: row.update(depth2=row["depth"] * 2)'`,
      'round_fields lat --digits=2',
      'dump_to_path dumped',
    ]);
    return size(
      `peak memory of load, row-wise steps and dump on ${millions},000,000 rows`,
      peakMemory(dfs(path, '--no-cache')),
      350e6,
    );
  });
}

export function budget() {
  emptyStore();
  run(dfs('load', samples(10 * MILLION), '--name=samples'));
  run(dfs('duplicate', 'samples', 'copy', '--dump=checkpoint:pair'));
  const steps = [
    ['sort by a text and a number', 'checkpoint:1', 'sort_rows', '{species}{depth}'],
    [
      'join to a copy by id',
      'checkpoint:pair',
      'join',
      'copy',
      '["id"]',
      'samples',
      '["id"]',
      '{"again": {"name": "depth"}}',
    ],
    ['deduplicate by station and date', 'checkpoint:1', 'deduplicate', '--key=station,date'],
    [
      'aggregate by station and date',
      'checkpoint:1',
      'aggregate',
      '--by=station,date',
      'n=count',
      'mean=avg:temp',
    ],
  ];
  return steps.map(([name, from, ...words]) => {
    const within = (limit) =>
      dfs(...words, `--load=${from}`, `--memory=${limit}`, `--dump=checkpoint:${limit}`);
    const peak = peakMemory(within('512MB'));
    run(within('16GB'));
    for (const limit of ['512MB', '16GB'])
      run(dfs(`--load=checkpoint:${limit}`, '--dump=null', '-o=csv'), { to: `${limit}.csv` });
    run(['cmp', '512MB.csv', '16GB.csv']);
    return size(`peak memory to ${name}, 10,000,000 rows, --memory=512MB`, peak, 1e9);
  });
}

export function width(runs) {
  const on = (fields, rows) => () =>
    uncached(
      script('grid.dfs', [
        `load ${grid(fields, rows)}`,
        `filter_rows '{f0} > 0'`,
        `'lambda row: row.update(twice=row["f1"] * 2)'`,
        'sort_rows f1',
        'save dfs.csv',
      ]),
    );
  const [wide, narrow] = medians(runs, [on(2000, 5000), on(10, MILLION)]);
  return [
    ratio('2,000 fields by 5,000 rows, against the same cells in 10 fields', wide, narrow, 3),
  ];
}
