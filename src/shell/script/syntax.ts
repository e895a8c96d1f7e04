/** Questions about a line's syntax. bash answers them, by parsing the line without running it. */
import { UsageError } from '../../base/errors.js';
import { childProcess } from '../../base/slow-modules.js';

/** What bash says is wrong with the text, if anything is. */
export function syntaxError(text: string): string | undefined {
  const { status, stderr, error } = childProcess().spawnSync('bash', ['-O', 'extglob', '-n'], {
    input: `${text}\n`,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
  });
  // bash stops reading at the first error, which may leave some of a long text unsent.
  if (error !== undefined && status === null)
    throw new UsageError('no-bash', 'this line needs bash, which is not installed');
  // Some versions report an error in an array or in `[[ ]]`, and still end with status 0.
  const errors = stderr.replace(/^.*?line \d+: warning: .*\n/gm, '');
  return status === 0 && errors === '' ? undefined : errors;
}

/** Whether the text ends inside a here-document. If it does, a wrong line after it is just more text. */
export function endsInHereDocument(text: string): boolean {
  return text.includes('<<') && syntaxError(`${text}\n) not a command`) === undefined;
}

/**
 * Whether a command starts at this index of the text. Only there does bash both accept another
 * command and refuse a stray `fi`. Inside quotes it accepts both, and among arguments no command.
 */
export function startsCommand(text: string, index: number): boolean {
  const accepts = (inserted: string): boolean =>
    syntaxError(text.slice(0, index) + inserted + text.slice(index)) === undefined;
  return accepts('(echo probe) && ') && !accepts('fi ');
}
