// dfs against its first release.
import { distinctSamples, madeOnce, MILLION, samples } from './data.js';
import { mainScript } from './jobs.js';
import { dfs, emptyStore, medians, run, script, uncached } from './measure.js';
import { released } from './programs.js';
import { ratio } from './results.js';

const SHEET_ROWS = 200_000;

/** @param turn Gets a way to make commands of one of the two, and a name for its files. */
function againstRelease(measure, most, runs, turn) {
  const [ours, theirs] = medians(runs, [() => turn(dfs, 'ours'), () => turn(released, 'theirs')]);
  return ratio(`${measure}, against the first release`, ours, theirs, most);
}

function requireSameCsv() {
  run(['cmp', 'ours.csv', 'theirs.csv']);
}

export function distinct(runs) {
  const turn = (program, name) => uncached(mainScript(distinctSamples(), `${name}.csv`), program);
  const result = againstRelease('main workload where all text cells differ', 0.7, runs, turn);
  requireSameCsv();
  return [result];
}

/** Times one command on rows that the same program has loaded before. */
const afterLoad = (input, words) => (program, name) => {
  emptyStore();
  run(program('load', input));
  return run(program(...words(name)));
};

export function describe(runs) {
  const turn = afterLoad(samples(MILLION), () => ['describe']);
  return [againstRelease('describe', 0.5, Math.min(runs, 3), turn)];
}

export function check(runs) {
  const turn = (program) => {
    emptyStore();
    return run(program('check', samples(MILLION)));
  };
  return [againstRelease('check of the CSV file', 0.5, Math.min(runs, 3), turn)];
}

export function fromXlsx(runs) {
  const sheet = madeOnce(`samples-${SHEET_ROWS}.xlsx`, (path) =>
    uncached(script('sheet.dfs', [`load ${samples(SHEET_ROWS)}`, `save ${path}`]), released),
  );
  const turn = (program, name) =>
    uncached(script('sheet.dfs', [`load ${sheet}`, `save ${name}.csv`]), program);
  const result = againstRelease('xlsx to CSV, 200,000 rows', 0.5, Math.min(runs, 3), turn);
  requireSameCsv();
  return [result];
}

export function toXlsx(runs) {
  const turn = afterLoad(samples(SHEET_ROWS), (name) => ['save', `${name}.xlsx`]);
  const result = againstRelease('save as xlsx, 200,000 rows', 0.5, Math.min(runs, 3), turn);
  for (const name of ['ours', 'theirs'])
    uncached(script('sheet.dfs', [`load ${name}.xlsx`, `save ${name}.csv`]));
  requireSameCsv();
  return [result];
}
