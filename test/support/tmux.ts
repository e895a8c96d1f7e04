import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

/** Runs a command in a tmux of its own, which ends with the test. */
export function terminal(box, command: string) {
  const tmux = (...args: string[]) =>
    execFileSync(
      'tmux',
      ['-u', '-L', `dfs-test-${basename(box.dir)}`, '-f', '/dev/null', ...args],
      { env: box.env, encoding: 'utf8' },
    );
  tmux(
    'new-session',
    '-d',
    '-x',
    '80',
    '-y',
    '50',
    '-c',
    box.dir,
    `env PATH='${box.env.PATH}' ${command}`,
  );
  onTestFinished(() => void tmux('kill-server'));
  const screen = () => tmux('capture-pane', '-p').trimEnd();
  const see = (pattern: RegExp) =>
    vi.waitFor(() => expect(screen()).toMatch(pattern), { timeout: 20_000 });
  const press = (key: string) => tmux('send-keys', key);
  const type = (text: string) => tmux('send-keys', '-l', '--', text);
  return {
    tmux,
    see,
    press,
    type,
    enter: (text: string, pattern: RegExp) => (type(text), press('Enter'), see(pattern)),
  };
}
