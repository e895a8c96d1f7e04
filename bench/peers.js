// Runs a job in dfs and in its peers, and holds them to the same answer.
import { agree, medians, script, uncached } from './measure.js';
import { PEERS } from './programs.js';
import { duration } from './results.js';

export const JOB_HEADINGS = [
  'job',
  'dfs',
  ...Object.values(PEERS).map(({ title }) => title),
  'against DuckDB',
  'against Polars',
  'target against DuckDB',
];

/** @param chosen The names of the peers that are wanted and installed. */
export function againstPeers(job, chosen, runs) {
  const { title, most, ending = 'csv', compare = { key: 'id' } } = job;
  const path = script('job.dfs', [...job.dfs, `save dfs.${ending}`]);
  const peers = chosen.filter((name) => job[name] !== undefined);
  const turnOf = (name) => () => PEERS[name].time(job[name], `${name}.${ending}`);
  const quick = peers.filter((name) => !PEERS[name].isSlow);
  const [ours, ...theirs] = medians(runs, [() => uncached(path), ...quick.map(turnOf)]);
  const seconds = new Map(
    peers.map((name) => [name, theirs[quick.indexOf(name)] ?? turnOf(name)()]),
  );
  for (const name of peers) agree(`dfs.${ending}`, `${name}.${ending}`, compare);
  const shares = ['duckdb', 'polars'].map((name) => seconds.get(name) && ours / seconds.get(name));
  const [share] = shares;
  return {
    cells: [
      title,
      duration(ours),
      ...Object.keys(PEERS).map((name) => (seconds.has(name) ? duration(seconds.get(name)) : '')),
      ...shares.map((each) => (each === undefined ? '' : `${each.toFixed(2)}x`)),
      most === undefined ? '' : `at most ${most}x`,
    ],
    holds: most === undefined || share === undefined ? undefined : share <= most,
  };
}
