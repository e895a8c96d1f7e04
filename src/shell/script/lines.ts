/** Reading a script, and cutting it into commands. */
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { UsageError } from '../../base/errors.js';
import { plainWords } from '../words.js';
import { endsInHereDocument, syntaxError } from './syntax.js';

const CONTINUED = /(?<!\\)(?:\\\\)*\\$/;
const RESERVED = /^\s*(?:\{|(?:if|for|while|until|case|select|function)\b)/;
const LINE_END = /(\r\n|\n|\r)/;

/** A leading `!` sends a line to bash as it is, so that `!ls` is the system's. */
export function withoutBang(text: string): string | undefined {
  return /^\s*!(?![\s=(])([^]*)/.exec(text)?.[1];
}

/** Whether the command goes on in the next line. Bash decides, and a syntax error is thrown. */
export function isUnfinished(text: string): boolean {
  if (!RESERVED.test(text) && plainWords(text) !== undefined) return false;
  const command = withoutBang(text) ?? text;
  if (CONTINUED.test(text) || endsInHereDocument(command)) return true;
  const error = syntaxError(command);
  if (error === undefined) return false;
  if (/unexpected (?:EOF|end of file|token `EOF')/.test(error)) return true;
  throw new UsageError('bad-syntax', error.split('\n')[0].replace(/^.*?line \d+: /, ''), {
    hint: 'Lines mean what they mean in bash: put lambdas, JSON and regexes in single quotes.',
  });
}

export interface ScriptLine {
  readonly text: string;
  /** Where it starts, counted from 1. */
  readonly number: number;
}

/** The commands of a script. Its lines may end in LF, CR LF or CR. */
export function splitScript(source: string, name: string): ScriptLine[] {
  const parts = source.replace(/^\uFEFF/, '').split(LINE_END);
  const rows = parts.filter((_, i) => i % 2 === 0);
  const ends = parts.filter((_, i) => i % 2 === 1);
  // Where other lines end in LF, a CR inside quotes or a here-document is part of the text.
  const keepsCr = source.trimEnd().includes('\n');
  const lines: ScriptLine[] = [];
  for (let next = 0; next < rows.length;) {
    const number = next + 1;
    let text = rows[next++];
    try {
      while (isUnfinished(text)) {
        if (next === rows.length)
          throw new UsageError(
            'bad-syntax',
            'a quote, bracket or block that opens here is never closed',
          );
        text += (keepsCr && ends[next - 1] === '\r' ? '\r' : '\n') + rows[next++];
      }
    } catch (error) {
      throw error instanceof UsageError ? error.at(`${name}:${number}`) : error;
    }
    if (plainWords(text)?.length !== 0) lines.push({ text, number });
  }
  return lines;
}

/** A NUL byte is valid UTF-8, but no command can hold one. It shows that a file is UTF-16. */
const isText = (bytes: Buffer): boolean => isUtf8(bytes) && !bytes.includes(0);

/** The commands of a script file. All of it is read and checked before any of it runs. */
export function readScript(path: string): ScriptLine[] {
  const bytes = readFileSync(path);
  if (isText(bytes)) return splitScript(bytes.toString(), path);
  const rows = bytes.toString('latin1').split(/\r\n|\n|\r/);
  const number = rows.findIndex((row) => !isText(Buffer.from(row, 'latin1'))) + 1;
  throw new UsageError('bad-encoding', `${path}:${number}: this line is not UTF-8 text`, {
    hint: 'Open the script in an editor, and save it with the encoding UTF-8.',
  });
}
