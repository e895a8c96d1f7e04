// The benchmark's inputs, made from a seed.
import { closeSync, existsSync, openSync, renameSync, writeSync } from 'node:fs';
import { basename } from 'node:path';
import { WORK } from './measure.js';
import { duckdb } from './programs.js';

export const MILLION = 1_000_000;

const STATIONS = 5000;
const SPECIES = [
  'Calanus finmarchicus',
  'Oithona similis',
  'Acartia tonsa',
  'Temora longicornis',
  'Metridia lucens',
  '"Pseudocalanus sp., juvenile"',
  'Euphausia superba',
  '"Salpa ""solitary"" form"',
];

/** Numbers from 0 up to 1, by Marsaglia's xorshift. */
function seeded(seed) {
  let state = seed;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** Inputs stay in the work folder for later runs, which find them one folder above their own. */
export function madeOnce(name, make) {
  if (!existsSync(`${WORK}/${name}`)) {
    make(name);
    renameSync(name, `${WORK}/${name}`);
  }
  return `../${name}`;
}

function writeOnce(name, header, rows, line) {
  return madeOnce(name, (path) => {
    const fd = openSync(path, 'w');
    let text = `${header}\n`;
    for (let row = 0; row < rows; row++) {
      text += `${line(row)}\n`;
      if (text.length < 2 ** 20) continue;
      writeSync(fd, text);
      text = '';
    }
    writeSync(fd, text);
    closeSync(fd);
  });
}

/** A CSV file as DuckDB writes it in another format. */
export function converted(csv, ending) {
  return madeOnce(`${basename(csv, '.csv')}.${ending}`, (path) =>
    duckdb(`COPY (FROM '${csv}') TO '${path}'`),
  );
}

const station = (number) => `ST-${String(number).padStart(4, '0')}`;

/** An id, two short codes, a date, four decimals (2% of temp is blank), an integer and a name. */
export function samples(rows) {
  const random = seeded(2026);
  const below = (limit) => Math.floor(random() * limit);
  const between = (low, high, digits) => (low + random() * (high - low)).toFixed(digits);
  const days = Array.from({ length: 3650 }, (_, day) =>
    new Date(Date.UTC(2012, 0, 1 + day)).toISOString().slice(0, 10),
  );
  const header = 'id,cruise,station,date,lat,lon,depth,temp,count,species';
  return writeOnce(`samples-${rows}.csv`, header, rows, (row) =>
    [
      row + 1,
      `AT${100 + below(200)}`,
      station(below(STATIONS)),
      days[below(days.length)],
      between(-90, 90, 4),
      between(-180, 180, 4),
      between(0, 6000, 2),
      random() < 0.02 ? '' : between(-2, 30, 3),
      below(1000),
      SPECIES[below(SPECIES.length)],
    ].join(','),
  );
}

/** The samples, with the row's id in each code and name, and a time of its own for each date. */
export function distinctSamples() {
  const query = `SELECT * REPLACE (cruise || '-' || id AS cruise, station || '-' || id AS station,
    TIMESTAMP '2012-01-01' + to_seconds(id::INTEGER * 311) AS date, species || ' ' || id AS species)
    FROM read_csv('${samples(MILLION)}', all_varchar = true)`;
  return madeOnce('distinct.csv', (path) => duckdb(`COPY (${query}) TO '${path}'`));
}

export function stations() {
  const random = seeded(7);
  const line = (row) =>
    `${station(row)},region ${Math.floor(random() * 40)},${(random() * 500).toFixed(1)}`;
  return writeOnce('stations.csv', 'station,region,shore_km', STATIONS, line);
}

/** Decimals only. Tables with as many cells have the very same cells. */
export function grid(fields, rows) {
  const random = seeded(11);
  const cells = (cell) => Array.from({ length: fields }, (_, i) => cell(i)).join(',');
  const line = () => cells(() => (random() * 200 - 100).toFixed(2));
  return writeOnce(
    `grid-${fields}.csv`,
    cells((i) => `f${i}`),
    rows,
    line,
  );
}
