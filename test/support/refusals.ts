import { expect, it } from 'vitest';
import { type Files, sandbox } from './sandbox.js';
import { typeSittings } from './repl.js';
import { refusalOf } from './refusal-of.js';

/** Lines of which the last fails, its message with any hint on the next line, and their files. */
type Refusal = [lines: string | string[], message: string, files?: Files];

/** Makes a test of each case. Its steps run in this process, on the table of `refusalOf`. */
export function testRefusals(cases: Refusal[]) {
  it.each(cases)('refuses %s (%#)', async (lines, message, files = undefined) => {
    sandbox(files);
    expect(await refusalOf(lines)).toContain(message);
  });
}

/** The same for lines that need a store or a command of the shell. They share one REPL. */
export function testShellRefusals(cases: Refusal[]) {
  const results = typeSittings(
    cases.map(([lines, , files = {}]) => ({ files, lines: [lines].flat() })),
  );
  it.each(cases.map(([lines, message], index) => ({ lines, message, index })))(
    'refuses $lines',
    ({ message, index }) => {
      const { said, errors } = results[index];
      expect(errors).toEqual([said.at(-1)]);
      expect(errors[0].replaceAll('\n  ', '\n')).toContain(message);
    },
  );
}
