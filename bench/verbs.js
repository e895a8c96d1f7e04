// Each verb against the same job as a `sql` step, on a million rows that are loaded already.
import { madeOnce, MILLION, samples, stations } from './data.js';
import { agree, dfs, emptyStore, medians, run } from './measure.js';
import { duckdb } from './programs.js';
import { ratio } from './results.js';

const IN_STATION = 'PARTITION BY station ORDER BY date, id';
const BY_STATION = ['--by=station', '--order=date'];
const adding = (field) => `SELECT *, ${field} AS new FROM t`;

/**
 * The verb's words, the query, and the fields that tell the rows of the result apart. The queries are
 * spared the work of keeping the rows in order.
 */
const JOBS = {
  'merge, left': [
    ['merge', 'stations', '--on=station'],
    'FROM t LEFT JOIN stations USING (station)',
  ],
  'merge, full': [
    ['merge', 'stations', '--on=station', '--how=full'],
    'FROM t FULL JOIN stations USING (station)',
  ],
  'merge, semi': [
    ['merge', 'stations', '--on=station', '--how=semi'],
    'FROM t SEMI JOIN stations USING (station)',
  ],
  'merge, asof': [
    ['merge', 'visits', '--on=date', '--by=station', '--how=asof'],
    'FROM t ASOF LEFT JOIN visits USING (station, date)',
  ],
  'merge, nearest': [
    ['merge', 'visits', '--on=date', '--by=station', '--how=nearest'],
    `SELECT t.*, if(a.date IS NULL OR b.date - t.date < t.date - a.date, b.visit, a.visit) AS visit FROM t
     ASOF LEFT JOIN visits a ON a.station = t.station AND t.date >= a.date
     ASOF LEFT JOIN visits b ON b.station = t.station AND t.date < b.date`,
  ],
  'fill, down': [
    ['fill', 'temp', '--by=station'],
    'SELECT * REPLACE (last_value(temp IGNORE NULLS) OVER (PARTITION BY station ORDER BY id) AS temp) FROM t',
  ],
  'fill, a value': [
    ['fill', 'temp', '--value=0'],
    'SELECT * REPLACE (coalesce(temp, 0) AS temp) FROM t',
  ],
  'window, lag': [
    ['window', 'new=lag:temp', ...BY_STATION],
    adding(`lag(temp) OVER (${IN_STATION})`),
  ],
  'window, diff': [
    ['window', 'new=diff:temp', ...BY_STATION],
    adding(`temp - lag(temp) OVER (${IN_STATION})`),
  ],
  'window, rank': [
    ['window', 'new=rank', '--by=station', '--order=depth'],
    adding('rank() OVER (PARTITION BY station ORDER BY depth)'),
  ],
  'window, cumsum': [
    ['window', 'new=cumsum:temp', ...BY_STATION],
    adding(`sum(temp) OVER (${IN_STATION})`),
  ],
  'window, rolling_mean': [
    ['window', 'new=rolling_mean:temp:3', ...BY_STATION],
    adding(`avg(temp) OVER (${IN_STATION} ROWS 2 PRECEDING)`),
  ],
  'window, rolling_std': [
    ['window', 'new=rolling_std:temp:7', ...BY_STATION],
    adding(`stddev_samp(temp) OVER (${IN_STATION} ROWS 6 PRECEDING)`),
  ],
  'window, mean': [
    ['window', 'new=mean:temp', '--by=station'],
    adding('avg(temp) OVER (PARTITION BY station)'),
  ],
  explode: [
    ['explode', 'species', '--delimiter=,'],
    "SELECT * REPLACE (unnest(string_split(species, ',')) AS species) FROM t",
    ['id', 'species'],
  ],
  recode: [
    ['recode', 'species', 'Acartia tonsa=Acartia'],
    "SELECT * REPLACE (if(species = 'Acartia tonsa', 'Acartia', species) AS species) FROM t",
  ],
  drop_empty: [['drop_empty'], "FROM t WHERE concat(UNPACK(COLUMNS(*))) != ''"],
  'deduplicate, last': [
    ['deduplicate', '--key=station,date', '--keep=last'],
    'FROM t QUALIFY row_number() OVER (PARTITION BY station, date ORDER BY id DESC) = 1',
  ],
  'head by group': [
    ['head', '3', '--by=station'],
    'FROM t QUALIFY row_number() OVER (PARTITION BY station ORDER BY id) <= 3',
  ],
  'aggregate, std': [
    ['aggregate', 'new=std:temp', '--by=station'],
    'SELECT station, stddev_samp(temp) AS new FROM t GROUP BY station',
    'station',
  ],
  'aggregate, p90': [
    ['aggregate', 'new=p90:temp', '--by=station'],
    'SELECT station, quantile_cont(temp::DOUBLE, 0.9) AS new FROM t GROUP BY station',
    'station',
  ],
  'aggregate, nunique': [
    ['aggregate', 'new=nunique:date', '--by=station'],
    'SELECT station, count(DISTINCT date) AS new FROM t GROUP BY station',
    'station',
  ],
};

/** The days on which one row in ten was taken at each station. */
function visits() {
  const query = `SELECT station, date, min(id) AS visit FROM '${samples(MILLION)}'
    WHERE id % 10 = 0 GROUP BY ALL ORDER BY visit`;
  return madeOnce('visits.csv', (path) => duckdb(`COPY (${query}) TO '${path}'`));
}

/** The samples with their place as one JSON object. */
function nested() {
  const query = `SELECT id, {station: station, point: {lat: lat, lon: lon}} AS place FROM '${samples(MILLION)}'`;
  return madeOnce('nested.jsonl', (path) => duckdb(`COPY (${query}) TO '${path}'`));
}

const FLATTEN = [
  ['flatten', '--separator=_'],
  `SELECT id, place ->> '$.station' AS place_station, (place ->> '$.point.lat')::DOUBLE AS place_point_lat,
   (place ->> '$.point.lon')::DOUBLE AS place_point_lon FROM t`,
];

function compare(name, [words, query, key = 'id'], runs) {
  const commands = [
    [...words, '--resources=t'],
    ['sql', query],
  ];
  const step = (command, dump) =>
    run(dfs(...command, '--load=checkpoint:input', `--dump=checkpoint:${dump}`));
  const [ours, theirs] = medians(
    runs,
    commands.map((command, i) => () => step(command, `result${i}`)),
  );
  for (const i of [0, 1])
    run(dfs('save', `${i}.csv`, `--load=checkpoint:result${i}`, '--dump=null'));
  agree('0.csv', '1.csv', { key });
  return ratio(`${name}, against sql`, ours, theirs, 1.5);
}

function loadInput(current, ...others) {
  emptyStore();
  for (const path of others) run(dfs('load', path));
  run(dfs('load', current, '--name=t', '--dump=checkpoint:input'));
}

/** DFS_BENCH_VERBS is a regex that picks some of the jobs by name. */
export function* verbs(runs) {
  const wanted = new RegExp(process.env.DFS_BENCH_VERBS ?? '');
  loadInput(samples(MILLION), stations(), visits());
  for (const [name, job] of Object.entries(JOBS))
    if (wanted.test(name)) yield compare(name, job, runs);
  if (!wanted.test('flatten')) return;
  loadInput(nested());
  yield compare('flatten', FLATTEN, runs);
}
