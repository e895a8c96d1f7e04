// The jobs on which dfs meets its peers, each in every peer's own words.
import { converted, MILLION, samples, stations } from './data.js';
import { script } from './measure.js';

/** Miller's words for a chain of verbs. */
const chain = (...verbs) => verbs.flatMap((verb, i) => (i === 0 ? verb : ['then', ...verb]));

const mainSteps = (input) => [
  `load ${input}`,
  `filter_rows 'lambda row: row["lat"] > 0'`,
  `'lambda row: row.update(depth2=row["depth"] * 2)'`,
  'rename_fields temp=temperature',
  'sort_rows depth --reverse',
];

export const mainScript = (input, output = 'dfs.csv') =>
  script('main.dfs', [...mainSteps(input), `save ${output}`]);

const main = (input = samples(MILLION)) => ({
  title: 'main workload: load, filter, compute, rename, sort',
  most: 1,
  dfs: mainSteps(input),
  duckdb: `SELECT * RENAME ("temp" AS temperature), depth * 2 AS depth2 FROM '${input}' WHERE lat > 0 ORDER BY depth DESC`,
  polars: `pl.scan_csv("${input}").filter(pl.col("lat") > 0).with_columns(depth2=pl.col("depth") * 2).rename({"temp": "temperature"}).sort("depth", descending=True)`,
  miller: [
    '--csv',
    ...chain(
      ['filter', '$lat > 0'],
      ['put', '$depth2 = $depth * 2'],
      ['rename', 'temp,temperature'],
      ['sort', '-nr', 'depth'],
    ),
    input,
  ],
  compare: { key: 'id', sortedBy: 'depth' },
});

const aggregate = (input = samples(MILLION)) => ({
  title: 'aggregate into 5,000 groups',
  most: 1.2,
  dfs: [
    `load ${input}`,
    'aggregate --by=station count_count=count count_sum=sum:count depth_mean=avg:depth',
  ],
  duckdb: `SELECT station, count(*) AS count_count, sum(count) AS count_sum, avg(depth) AS depth_mean FROM '${input}' GROUP BY station`,
  polars: `pl.scan_csv("${input}").group_by("station").agg(count_count=pl.len(), count_sum=pl.col("count").sum(), depth_mean=pl.col("depth").mean())`,
  miller: [
    '--csv',
    ...chain(
      ['stats1', '-a', 'count,sum,mean', '-f', 'count,depth', '-g', 'station'],
      ['cut', '-f', 'station,count_count,count_sum,depth_mean'],
    ),
    input,
  ],
  compare: { key: 'station', tolerance: { depth_mean: 1e-6 } },
});

const join = (input = samples(MILLION), lookup = stations()) => ({
  title: 'join a 5,000-row lookup and write every row',
  most: 0.8,
  dfs: [`load ${lookup}`, `load ${input} --name=samples`, 'join stations samples --on=station'],
  duckdb: `FROM '${input}' LEFT JOIN '${lookup}' USING (station)`,
  polars: `pl.scan_csv("${input}").join(pl.scan_csv("${lookup}"), on="station", how="left")`,
  miller: ['--csv', 'join', '-j', 'station', '-f', lookup, input],
});

const deduplicate = (input = samples(MILLION)) => ({
  title: 'deduplicate by two fields',
  most: 1,
  dfs: [`load ${input}`, 'deduplicate --key=station,date'],
  duckdb: `SELECT DISTINCT ON (station, date) * FROM '${input}' ORDER BY id`,
  polars: `pl.scan_csv("${input}").unique(["station", "date"], keep="first", maintain_order=True)`,
  miller: ['--csv', 'head', '-n', '1', '-g', 'station,date', input],
});

const text = (input = samples(MILLION)) => ({
  title: 'a lambda that splits, upper-cases and regex-replaces text',
  most: 1,
  dfs: [
    `load ${input}`,
    `'lambda row: row.update(genus=row["species"].split(" ")[0].upper(), site=re.sub("^ST-0*", "S", row["station"]))'`,
  ],
  duckdb: `SELECT *, upper(split_part(species, ' ', 1)) AS genus, regexp_replace(station, '^ST-0*', 'S', 'g') AS site FROM '${input}'`,
  polars: `pl.scan_csv("${input}").with_columns(genus=pl.col("species").str.split(" ").list.first().str.to_uppercase(), site=pl.col("station").str.replace_all("^ST-0*", "S"))`,
  miller: [
    '--csv',
    'put',
    '$genus = toupper(splitax($species, " ")[1]); $site = sub($station, "^ST-0*", "S")',
    input,
  ],
});

const cleanup = (input = samples(MILLION)) => ({
  title: 'a BCO-DMO clean-up',
  dfs: [
    `load ${input}`,
    'convert_date date --input_format=%Y-%m-%d --output_format=%d/%m/%Y --output_field=day',
    'round_fields lat --digits=2',
    'split_column station --delimiter=- --output_fields=kind,number',
    `boolean_add_computed_field --kwargs='{"fields": [{"target": "depth_ft", "type": "number", "functions": [{"boolean": "{depth} > 10", "value": "{depth} * 3.28", "math_operation": true}]}]}'`,
  ],
  duckdb: `SELECT * REPLACE (round(lat, 2) AS lat), strftime(date, '%d/%m/%Y') AS day, split_part(station, '-', 1) AS kind, split_part(station, '-', 2) AS number, CASE WHEN depth > 10 THEN depth * 3.28 END AS depth_ft FROM '${input}'`,
  polars: `pl.scan_csv("${input}").with_columns(day=pl.col("date").str.to_date("%Y-%m-%d").dt.strftime("%d/%m/%Y"), lat=pl.col("lat").round(2), kind=pl.col("station").str.split("-").list.get(0), number=pl.col("station").str.split("-").list.get(1), depth_ft=pl.when(pl.col("depth") > 10).then(pl.col("depth") * 3.28))`,
  miller: [
    '--csv',
    'put',
    [
      '$day = strftime(strptime($date, "%Y-%m-%d"), "%d/%m/%Y")',
      '$lat = fmtnum($lat, "%.2f")',
      'parts = splitax($station, "-"); $kind = parts[1]; $number = parts[2]',
      '$depth_ft = $depth > 10 ? $depth * 3.28 : ""',
    ].join(';'),
    input,
  ],
  // The peers round the nearest double, so a tie may go the other way.
  compare: { key: 'id', tolerance: { lat: 0.0101 } },
});

const FORMATS = {
  csv: { title: 'CSV', polars: 'csv' },
  jsonl: { title: 'JSON Lines', polars: 'ndjson' },
  parquet: { title: 'Parquet', polars: 'parquet' },
};

const conversion = (from, to, most) => () => {
  const input = from === 'csv' ? samples(MILLION) : converted(samples(MILLION), from);
  // Miller would write JSON's null into CSV as the word.
  const verb = from === 'jsonl' ? ['put', 'is_null($temp) {$temp = ""}'] : ['cat'];
  return {
    title: `${FORMATS[from].title} to ${FORMATS[to].title}`,
    most,
    ending: to,
    dfs: [`load ${input}`],
    duckdb: `FROM '${input}'`,
    polars: `pl.scan_${FORMATS[from].polars}("${input}")`,
    miller: [from, to].includes('parquet') ? undefined : [`--i${from}`, `--o${to}`, ...verb, input],
  };
};

/**
 * Each makes its inputs and gives the job. `most` is its target against DuckDB, `ending` the format
 * that it writes if that is not CSV, and `compare` the options of agree.js if the key is not `id`.
 */
export const JOBS = {
  main,
  aggregate,
  join,
  deduplicate,
  text,
  'to-jsonl': conversion('csv', 'jsonl', 1),
  'from-jsonl': conversion('jsonl', 'csv', 1.5),
  'to-parquet': conversion('csv', 'parquet', 1.5),
  'from-parquet': conversion('parquet', 'csv', 1.5),
  cleanup,
};
