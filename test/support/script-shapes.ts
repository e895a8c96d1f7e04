import { execFileSync } from 'node:child_process';
import { delimiter } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scriptText, shellQuote } from '../../src/base/words.js';
import { splitScript } from '../../src/shell/script/lines.js';
import { plainWords } from '../../src/shell/words.js';
import { sandbox } from './sandbox.js';

const FILES = {
  'a.csv': 'n\n2\n1\n3\n',
  'inner.dfs': 'load a.csv -q\nhead 1 -q\n',
  'mine/first.mjs': 'export default (row) => ({ n: row.n + 10 });\n',
};

/** Each has a name, the lines after `load a.csv`, and what they print. */
const SHAPES = [
  ['a step in a loop', 'for i in 2; do filter_rows "{n} > $i" -o=csv; done', 'n\n3\n'],
  [
    'steps in a function, a branch and a subshell',
    'set -u\nf() {\n  if sort_rows n; then (dfs head 1 && version >/dev/null); fi\n}\nf\n-o=csv',
    'n\n1\n',
  ],
  ['a step named by a variable', 'step=sort_rows\n$step n -o=csv', 'n\n1\n2\n3\n'],
  ['a step in a substitution', 'x=$(sort_rows n -o=csv | tail -1); echo "$x"', '3\n'],
  [
    'options and a lambda as steps',
    `for i in 7; do\n  --fields=+k=$i\n  "lambda row: row.update(n=$i/7)" && dfs head 1; -o=csv\ndone`,
    'n,k\n1.0,7\n',
  ],
  ['a script as a step', 'true && inner.dfs -o=csv', 'n\n2\n'],
  ["a user's processor", 'export DFS_PROCESSOR_PATH=mine\ntrue && first -o=csv', 'n\n12\n11\n13\n'],
  [
    'dashes that start no command',
    [
      'case -v in\n  -q) echo quiet;;\n  -x | -v) echo loud;;\nesac',
      '[[ -n a && -z "" ]] && echo $((1 && -x + 1)) "; -a" do -b \\\n -c',
      'list=(\n  -d\n); echo "${list[0]}" # ; -f',
    ].join('\n'),
    'loud\n1 ; -a do -b -c\n-d\n',
  ],
  ["the system's head inside a line", 'true && head -1 a.csv', 'n\n'],
  ["a user's function with a step's name", 'pivot() { echo mine; }\ntrue && pivot', 'mine\n'],
  [
    'here-documents',
    "cat <<E; cat <<-'F'\ntouch ran\n-x $((1 + 1))\nE\n\t$y it's\n\tF\necho $((1 << 2)) '<<G'\ncat <<< end",
    "touch ran\n-x 2\n$y it's\n4 <<G\nend\n",
  ],
  ['data in a here-document', 'load - --name=b -o=csv <<E\nm\n5\nE', 'm\n5\n'],
  ['a here-document in a block', 'if true; then\n  cat <<E\nfi\nE\nfi', 'fi\n'],
  ['a test over two lines', '[[ a &&\n b ]] && echo yes', 'yes\n'],
  [
    'a folder and a trap',
    "trap 'echo bye' EXIT\ncd mine\nload ../a.csv -o=csv",
    'n\n2\n1\n3\nbye\n',
  ],
];

/** Each has a line that fails, the exit status, and a part of the message. */
const FAILURES = [
  ['for i in 1; do sort_rows nothing; echo went on; done', 1, 'has no field "nothing"'],
  ['true && sort_rows nothing | cat', 1, 'stopped at this line'],
  ['(exit 3)', 3, 'stopped at this line'],
  ['cat <<E\necho never closed', 2, 'is never closed'],
  ['echo (a', 2, 'syntax error'],
] as const;

const anyWord = fc.string({
  unit: fc.constantFrom(...'a1f-=\'"\\ $#!{,}é雪\r\n\t\x01\x1b\x7f\x85\xa0\u2028', '\r\n', '--x='),
});

/**
 * Tests of how scripts use bash.
 * @param bash The program to use in place of the `bash` on the PATH.
 */
export function scriptsRunUnder(bash?: string) {
  function boxWith(lines: string) {
    // bash 3.2 never calls this function, so no step may need it.
    const script = `unset -f command_not_found_handle\nload a.csv\n${lines}\n`;
    const box = sandbox({ ...FILES, 's.dfs': script });
    if (bash !== undefined) {
      box.ok(`mkdir old; ln -s ${shellQuote(bash)} old/bash`);
      box.env.PATH = [`${box.dir}/old`, box.env.PATH].join(delimiter);
    }
    return box;
  }

  it.each(SHAPES)('runs %s', (_, lines, printed) => {
    const box = boxWith(lines);
    expect(box.ok('dfs s.dfs -q --dump=null').replace(/null\n$/, '')).toBe(printed);
  });

  it.each(FAILURES)('stops at %j', (line, status, message) => {
    expect(boxWith(`${line}\necho after`).sh('dfs s.dfs -q')).toEqual({
      status,
      stdout: expect.stringMatching(/^(dfs:failed\n)+$/),
      stderr: expect.stringContaining(message),
    });
  });

  it('reads back exactly the words of a script that dfs wrote', () => {
    const commands = fc.sample(fc.array(anyWord), 500).map((words) => ['show', 'start', ...words]);
    const script = scriptText(commands.map((words) => words.map(shellQuote).join(' ')));
    expect(script.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    expect(splitScript(script, 's.dfs').map(({ text }) => plainWords(text))).toEqual(commands);
    const input = `show() { printf '%s\\0' show "$@"; printf '\\2'; }\n${script}`;
    const printed = execFileSync(bash ?? 'bash', { input, encoding: 'utf8' }).split('\x02');
    expect(printed.slice(0, -1).map((words) => words.split('\0').slice(0, -1))).toEqual(commands);
  });
}
