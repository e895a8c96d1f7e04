/** `explore` in a real terminal. Needs tmux. */
import { expect, it, vi } from 'vitest';
import { sandbox } from '../support/sandbox.js';
import { terminal } from '../support/tmux.js';

const rows = Array.from({ length: 200 }, (_, i) => `${i + 1},東京${i + 1},${200 - i}\n`);
const FILES = { 'casts.csv': `id,site,depth\n${rows.join('')}` };

/** A bash in which `explore` has opened, after a sort and a change. */
async function exploring() {
  const box = sandbox(FILES);
  box.ok("dfs load casts.csv; dfs sort_rows depth; dfs compute 'depth = depth * 2'");
  const shell = terminal(box, 'PS1=$ bash --norc');
  const modes = () => shell.tmux('display', '-p', '#{alternate_on}#{cursor_flag}#{wrap_flag}');
  await shell.enter("stty -g > before; sh -c 'echo $$ > pid; exec dfs explore'", /row 1 of 200/);
  expect(modes()).toBe('100\n');
  return {
    ...shell,
    box,
    signal: (name: string) => process.kill(Number(box.read('pid')), name),
    async expectRestored(status: number) {
      await shell.see(/\$$/);
      await shell.enter('echo "status $?"', new RegExp(`status ${status}\\n`));
      expect(modes()).toBe('011\n');
      await shell.enter('stty -g | cmp - before && echo "sa""me"', /same\n/);
    },
  };
}

it('moves, searches, goes through the history, blames and follows a resize', async () => {
  const { see, press, type, enter, tmux, expectRestored } = await exploring();
  await enter('/東京77', /row 124 of 200 · site: 東京77/);
  press('Right');
  await see(/ 77 {2}東京77 +248\*\n[^]*Before this step: 124/);
  type('b');
  await see(/from line 78 of casts.csv[^]*"124" -> "248"/);
  press('Escape');
  await see(/row 124 of 200/);
  type('[[');
  await see(/step 1: load casts.csv[^]*row 77 of 200 · depth: 124/);
  tmux('resize-window', '-x', '24', '-y', '3');
  await see(/^.*depth\n.*124\nrow 77 of 200 · depth: …$/);
  tmux('resize-window', '-x', '80', '-y', '50');
  await see(/^casts · step 1(.*\n){49}\? keys/);
  type('q');
  await expectRestored(0);
});

it('restores the terminal after Ctrl-C', async () => {
  const { press, expectRestored } = await exploring();
  press('C-c');
  await expectRestored(130);
});

it.each([
  ['SIGTERM', 143],
  ['SIGHUP', 129],
])('restores the terminal after %s', async (name, status) => {
  const { signal, expectRestored } = await exploring();
  signal(name);
  await expectRestored(status);
});

it('restores the terminal after an error, and shows the error there', async () => {
  const { box, type, see, expectRestored } = await exploring();
  box.ok('rm .dfs-checkpoints/*/*.arrow');
  type('G');
  await see(/no such file or folder/);
  await expectRestored(1);
});

it('gives the terminal back at Ctrl-Z, and takes it again at its new size', async () => {
  const { press, enter, tmux, type, see, expectRestored } = await exploring();
  press('C-z');
  await expectRestored(148);
  tmux('resize-window', '-x', '60', '-y', '10');
  await enter('fg', /^casts · step 3(.*\n){9}\? keys/);
  type('j');
  await see(/row 2 of 200/);
  type('q');
  await expectRestored(0);
});

it('ends when its terminal is closed', async () => {
  const { tmux, signal } = await exploring();
  tmux('new-window', '-d', 'sleep 60', ';', 'kill-pane');
  await vi.waitFor(() => expect(() => signal('SIGCONT')).toThrow('ESRCH'), { timeout: 20_000 });
});

it('works in the REPL, on a file that is not loaded, and at the end of a pipe', async () => {
  const { see, type, enter } = terminal(sandbox(FILES), 'dfs');
  await see(/dfs >$/);
  await enter('explore', /no data[^]*dfs >$/);
  for (const [line, status] of [
    ['explore --load=casts.csv', /row 1 of 200/],
    ['explore casts.csv', /row 1 of 200/],
    ['load casts.csv | dfs head 3 | dfs explore', /row 1 of 3/],
  ] as const) {
    await enter(line, status);
    type('q');
    await see(/dfs >$/);
  }
  await enter('count', /\n3\ndfs >$/);
});
