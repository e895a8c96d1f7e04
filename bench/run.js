// usage: npm run bench [-- [--runs=N] [--peers=NAME,...] PART...]
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { JOBS } from './jobs.js';
import { WORK } from './measure.js';
import { metadata, rerun, startup } from './overhead.js';
import { againstPeers, JOB_HEADINGS } from './peers.js';
import { PEERS } from './programs.js';
import { check, describe, distinct, fromXlsx, toXlsx } from './release.js';
import { budget, growth, memory, width } from './scale.js';
import { depth, disk } from './store.js';
import { verbs } from './verbs.js';

const MEASURES = {
  ...{ distinct, describe, check, 'from-xlsx': fromXlsx, 'to-xlsx': toXlsx },
  ...{ disk, depth, startup, metadata, rerun, growth, memory, budget, width },
  verbs,
};
/** These take too long to be part of every run. */
const ONLY_BY_NAME = ['verbs'];
const MEASURE_HEADINGS = ['measure', 'dfs', 'against', 'ratio', 'target'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '3' },
    peers: { type: 'string', default: Object.keys(PEERS).join() },
  },
});

function stop(message) {
  console.error(message);
  process.exit(2);
}

/** The names that were asked for, or all of them if none was. */
function chosen(names, known, what) {
  if (!names.every((name) => known.includes(name))) stop(`The ${what} are ${known.join(', ')}.`);
  return names.length > 0 ? names : known;
}

/** The versions of the peers that are installed. */
function findPeers(names) {
  const versions = names.map((name) => [name, PEERS[name].version()]);
  for (const [name] of versions.filter(([, version]) => version === undefined)) {
    const { title, remedy } = PEERS[name];
    console.error(`${title} is missing, so its column stays empty. To measure it, ${remedy}.`);
  }
  return new Map(versions.filter(([, version]) => version !== undefined));
}

const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** Prints a Markdown table, each row as soon as it is measured. */
function printTable(headings, names, rowsOf) {
  if (names.length === 0) return;
  console.log();
  printRow([...headings, 'holds']);
  printRow([...headings, 'holds'].map(() => '---'));
  for (const name of names) {
    for (const { cells, holds } of rowsOf(name)) {
      printRow([...cells, holds === undefined ? '' : holds ? 'yes' : 'NO']);
      if (holds === false) process.exitCode = 1;
    }
  }
}

const runs = Number(values.runs);
if (!Number.isInteger(runs) || runs < 1) stop('--runs takes a whole number from 1 up.');
const parts = chosen(positionals, Object.keys({ ...JOBS, ...MEASURES }), 'parts').filter(
  (name) => positionals.length > 0 || !ONLY_BY_NAME.includes(name),
);
const peers = findPeers(chosen(values.peers.split(','), Object.keys(PEERS), 'peers'));

// Reading extra certificates slows every start of Node, which would flatter the ratios to it.
delete process.env.NODE_EXTRA_CA_CERTS;
delete process.env.DFS_CHECKPOINTS;
mkdirSync(WORK, { recursive: true });
const folder = mkdtempSync(`${WORK}/run-`);
process.chdir(folder);

const machine = `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
const versions = [...peers].map(([name, version]) => `${PEERS[name].title} ${version}`);
console.log(`${machine}; ${[`Node ${process.version}`, ...versions].join(', ')}`);
const among = (table) => parts.filter((name) => name in table);
printTable(JOB_HEADINGS, among(JOBS), (name) => [
  againstPeers(JOBS[name](), [...peers.keys()], runs),
]);
printTable(MEASURE_HEADINGS, among(MEASURES), (name) => MEASURES[name](runs));
// After an error the folder stays, with the files that differ.
rmSync(folder, { recursive: true });
