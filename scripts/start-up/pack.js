// Makes dist/start.pack, from which loader.cjs loads the chunks that everyday commands need.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { deserialize } from 'node:v8';

const DATA = `id,day,depth,note,site
1,2021-07-04,10.5,"calm, ""clear""",B-12
2,2021-07-05,,rough,B-14
3,2021-07-06,-0.25,fog,C-3
`;
const STEPS = `load casts.csv
load casts.csv --clear
filter_rows '{id} > 0'
filter_rows --kwargs='{"equals": [{"id": 1}, {"id": 2}]}'
'lambda row: row.update(twice=row["id"] * 2, name=f"cast {row.get(str(1))}".upper())'
rename_fields note=sea
set_type id number --fields=+label=a{id}
sort_rows depth --reverse
delete_fields twice --dump=checkpoint:kept
printer --num_rows=1 --fields=id
dump_to_path out
`;
const EVERY_STEP = ['steps.dfs', '--load=null'];

const LOAD = ['load', 'casts.csv', '--load=null'];
const LAMBDA = ['lambda row: row.update(twice=row["id"] * 2)'];

/** Two chunks share a bundle if the same commands need both. So no command loads a chunk in vain. */
const COMMANDS = [
  LOAD,
  LAMBDA,
  ['sort_rows', 'depth'],
  ['filter_rows', '{id} > 0'],
  ['rename_fields', 'note=sea'],
  ['printer'],
];

/** Compiled code takes time to restore, so the two largest commands get just what they run. */
const RUNS = { load: LOAD, lambda: LAMBDA, other: EVERY_STEP };

/** Runs a command from these bundles, and gives what warm-up.cjs saved of it. */
function warmUp(words, bundles, cwd) {
  writeFileSync('dist/start.json', JSON.stringify({ other: bundles }));
  const program = ['--require', resolve('scripts/start-up/warm-up.cjs'), resolve('bin/dfs')];
  const env = { ...process.env, DFS_CHECKPOINTS: '' };
  execFileSync(process.execPath, [...program, ...words], { cwd, env, stdio: 'pipe' });
  return deserialize(readFileSync(join(cwd, 'warm.bin')));
}

function bundlesFor(folder) {
  const loadedBy = (words) => warmUp(words, [], folder).loaded;
  const loads = COMMANDS.map(loadedBy);
  const bundles = new Map();
  // What a script needs besides comes last, each chunk on its own.
  for (const name of new Set([...loads.flat(), ...loadedBy([...EVERY_STEP, '--no-cache'])])) {
    const users = loads.map((chunks) => chunks.includes(name));
    const key = users.includes(true) ? users.join() : name;
    bundles.set(key, [...(bundles.get(key) ?? []), name]);
  }
  return [...bundles.values()].map((chunks) => ({ chunks }));
}

function writePack(bundles, folder) {
  const [index, parts] = [{}, []];
  let end = 0;
  for (const [word, words] of Object.entries(RUNS)) {
    index[word] = warmUp(words, bundles, folder).compiled.map(({ chunks, code, source }) => {
      parts.push(code, source);
      return { chunks, place: [end, (end += code.length), (end += source.length)] };
    });
  }
  writeFileSync('dist/start.pack', Buffer.concat(parts));
  writeFileSync('dist/start.json', JSON.stringify(index));
}

export function writeStartPack() {
  copyFileSync('scripts/start-up/loader.cjs', 'dist/loader.cjs');
  const folder = mkdtempSync(join(tmpdir(), 'dfs-build-'));
  try {
    writeFileSync(join(folder, 'casts.csv'), DATA);
    writeFileSync(join(folder, 'steps.dfs'), STEPS);
    writePack(bundlesFor(folder), folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
