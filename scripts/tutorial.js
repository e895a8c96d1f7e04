// usage: node scripts/tutorial.js PAGE [--print]
// Runs each `dfs > ` line of the page, and puts what it printed under it. --print leaves the page alone.
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  cpSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PAGE = join(ROOT, process.argv[2]);
const PROMPT = 'dfs > ';
const RECIPES = join(ROOT, 'examples', 'recipes');
const DATA_FILES =
  basename(PAGE) === 'recipes.md'
    ? readdirSync(RECIPES)
        .filter((name) => !name.startsWith('.'))
        .map((name) => join(RECIPES, name))
    : [join(ROOT, 'examples', 'tutorial', 'harbour.csv')];

const scratch = mkdtempSync(join(tmpdir(), 'dfs-tutorial-'));
const [folder, screen] = [join(scratch, 'tutorial'), join(scratch, 'screen')];
const env = {
  PATH: [join(ROOT, 'bin'), dirname(process.execPath), process.env.PATH].join(delimiter),
  NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'scripts', 'terminal.cjs'))}`,
  TERM: 'dumb',
  DFS_CALLER: JSON.stringify({ kind: 'terminal' }),
};

/** What the line leaves on the screen. As in the REPL, it is a dfs command unless it starts with `!`. */
function run(line) {
  const fd = openSync(screen, 'w');
  const command = line.startsWith('!') ? line.slice(1) : `dfs ${line}`;
  const { status } = spawnSync('bash', ['-c', command], {
    cwd: folder,
    env,
    stdio: ['ignore', fd, fd],
  });
  closeSync(fd);
  const shown = readFileSync(screen, 'utf8');
  if (status !== 0) throw new Error(`${PROMPT}${line}\n${shown}`);
  return shown.replace(/[ \r]+$/gm, '').replace(/.{80}(?=.)/gu, '$&\n');
}

function fillBlock(block) {
  const lines = block.split('\n').filter((line) => line.startsWith(PROMPT));
  return lines.map((line) => `${line}\n${run(line.slice(PROMPT.length))}`).join('');
}

try {
  for (const file of DATA_FILES) cpSync(file, join(folder, basename(file)));
  const page = readFileSync(PAGE, 'utf8').replace(/(?<=^```console\n)[^]*?(?=^```$)/gm, fillBlock);
  if (process.argv.includes('--print')) process.stdout.write(page);
  else writeFileSync(PAGE, page);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
