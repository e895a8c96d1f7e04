import { expect, it } from 'vitest';
import { readScript, splitScript } from '../../../src/shell/script/lines.js';
import { sandbox } from '../../support/sandbox.js';

const textsOf = (source: string) => splitScript(source, 's.dfs').map(({ text }) => text);

it.each(['\n', '\r\n', '\r'])('reads lines that end in %j', (end) => {
  const rows = ['#!/usr/bin/env dfs', 'load \\', ' a.csv', '', "echo 'a", "b'", 'head', ''];
  expect(splitScript(rows.join(end), 's.dfs')).toEqual([
    { text: 'load \\\n a.csv', number: 2 },
    { text: "echo 'a\nb'", number: 5 },
    { text: 'head', number: 7 },
  ]);
});

it('hides no step behind a comment when line ends are mixed', () => {
  expect(textsOf('#!/usr/bin/env dfs\n# first\rload a.csv\r\nhead\r')).toEqual([
    'load a.csv',
    'head',
  ]);
});

it('keeps a quoted CR in a script whose lines end in LF', () => {
  expect(textsOf("load a.csv\nfind_replace a --find='\r'\n")[1]).toBe("find_replace a --find='\r'");
});

it.each([
  ['Latin-1', Buffer.from("load a.csv\radd_field s string 'Été'\r", 'latin1'), 2],
  ['UTF-16', Buffer.from('\uFEFFload a.csv\n', 'utf16le'), 1],
  ['UTF-16 without a mark', Buffer.from('load a.csv\n', 'utf16le'), 1],
])('refuses a script in %s, and names the line', (_, bytes, line) => {
  sandbox({ 's.dfs': bytes });
  expect(() => readScript('s.dfs')).toThrow(`s.dfs:${line}: this line is not UTF-8 text`);
});

it('replays a step whose argument holds CR LF', () => {
  const box = sandbox({ 'a.csv': 'id,note\n1,"a\r\nb\nc"\n' });
  box.ok(`dfs load a.csv; dfs find_replace note --find=$'\\r\\n' --replace=' '; dfs script >r.dfs`);
  expect(box.read('r.dfs')).toContain("--find=$'\\r\\n'");
  expect(box.ok('dfs r.dfs -o=csv')).toBe('id,note\n1,"a b\nc"\n');
});
