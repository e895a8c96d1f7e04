/** The REPL and the completion scripts in a real terminal. Needs tmux, zsh and fish. */
import { it } from 'vitest';
import { sandbox } from '../support/sandbox.js';
import { terminal } from '../support/tmux.js';

const FILES = { 'casts.csv': 'id,depth\n1,10.5\n2,3.0\n', 'sub/keep': '' };

it('runs a sitting with errors, Ctrl-C, the system shell and history', async () => {
  const box = sandbox(FILES);
  const { see, press, type, enter } = terminal(box, `bash -c 'dfs; dfs; sleep 60'`);
  await see(/No data here yet.*\ndfs >$/);
  await enter('name=casts', /name=casts\ndfs >$/);
  await enter('load $name.csv', /\[1\] casts: 2 rows, 2 fields \(new\)\ndfs >$/);
  await enter('prnter', /Did you mean "printer"\?\ndfs >$/);
  await enter(`'row => { console.log("spin" + "ning"); for (;;); }'`, /spinning$/);
  press('C-c');
  await see(/interrupted\ndfs >$/);
  type('half typed');
  press('C-c');
  await see(/half typed\^C\ndfs >$/);
  type("filter_rows '{de");
  press('Tab');
  await see(/'\{depth\}$/);
  await enter(" > 5'", /\[2\] casts: 1 row, 2 fields \(-1 row\)\ndfs >$/);
  await enter('', /\n\$$/);
  await enter('ls; echo $name', /sub\ncasts\n\$$/);
  await enter('', /dfs >$/);
  await enter('cd sub', /No data here yet.*\ndfs >$/);
  await enter('!ls', /keep\ndfs >$/);
  press('C-d');
  await see(/Resuming at checkpoint 2 \(casts: 1 row, 2 fields\)\.\ndfs >$/);
  press('Up');
  await see(/dfs > !ls$/);
});

it('runs pasted lines in turn, and takes no empty one for the way to the system shell', async () => {
  const { see, press, type } = terminal(sandbox(FILES), 'dfs');
  await see(/dfs >$/);
  type('load casts.csv\r\rhead \\\r1\r');
  await see(/dfs > head \\\n +> 1\n\[2\] casts: 1 row, 2 fields \(-1 row\)\n[^]*\ndfs >$/);
  type('!echo "sle""eping"; sleep 60\rhead 0\r');
  await see(/sleeping$/);
  press('C-c');
  await see(/interrupted\ndfs >$/);
  type('history\r');
  await see(/head 1 .*\ndfs >$/);
});

it.each([
  ['bash --norc', 'eval "$(dfs completion bash)"'],
  ['zsh -f', 'autoload compinit; compinit -u; eval "$(dfs completion zsh)"'],
  ['fish -N', 'dfs completion fish | source'],
])('completes in %s', async (shell, setup) => {
  const box = sandbox(FILES);
  box.ok('dfs load casts.csv; dfs -d=checkpoint:raw');
  const { see, press, type, enter } = terminal(box, shell);
  await enter(`${setup}; echo "rea""dy"`, /ready\n/);
  for (const [typed, completed] of [
    ['dfs sort_r', /dfs sort_rows$/],
    [' --load=checkpoint:r', /--load=checkpoint:raw$/],
    [" '{de", /'\{depth\}/],
  ] as const) {
    type(typed);
    press('Tab');
    await see(completed);
  }
});

it('says what head cut, and leaves no newcomer waiting', async () => {
  const { see, enter } = terminal(sandbox(FILES), 'dfs');
  await see(/dfs >$/);
  await enter('load casts.csv', /\(new\)\ndfs >$/);
  await enter(
    'head 1',
    /1 +10\.5\nhead is a step: it cut casts to 1 of its 2 rows\.\nundo .*show\.\ndfs >$/,
  );
  await enter('uniq', /In dfs that is deduplicate.*\n.*!uniq\ndfs >$/);
  await enter('select id', /select_fields id\ndfs >$/);
  await enter('wc -l casts.csv', /3 casts\.csv\ndfs >$/);
});
