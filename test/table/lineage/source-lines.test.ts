import { expect, it } from 'vitest';
import { allLines, LineRecorder, placeOfRow } from '../../../src/table/lineage/source-lines.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { inPieces } from '../../support/threads.js';

/** Rows that hold their own line, with something that takes a line of its own after every 97th. */
function fileOf(head: string, row: (line: number) => string, oddity: (line: number) => string) {
  let [text, line] = [head, head.split('\n').length];
  for (let i = 1; i <= 3000; i++) {
    const next = i % 97 === 0 && i < 1500 ? oddity(line) : row(line);
    text += next;
    line += next.split('\n').length - 1;
  }
  return text;
}

const PADDING = 'x'.repeat(40);
const csvRow = (line: number) => `${line},${PADDING}\n`;
const jsonRow = (line: number) => `{"line":${line},"text":"${PADDING}"}\n`;
const FILES = {
  'blank.csv': fileOf('line,text\n', csvRow, (line) => `${csvRow(line)}\n`),
  'quoted.csv': fileOf('line,text\n', csvRow, (line) => `${line},"a\nb"\n`),
  'blank.jsonl': fileOf('', jsonRow, (line) => `${jsonRow(line)}\n`),
};

it.each(Object.keys(FILES))('%s keeps its lines when it is read in pieces', async (name) => {
  sandbox(FILES);
  const { last, rows } = await inPieces(64, 1, () => steps(null, `load ${name}`));
  expect([...allLines(last.rowOrigins)]).toEqual(rows.map(([line]) => Number(line)));
});

it.each([
  ['a.jsonl', '{"a":1}\r{"a":2}\r', ''],
  ['a.csv', 'a,b|1,2|3,4|', "--lineterminator='|'"],
])('counts records in %s, whose rows end in no line feed', async (name, text, options) => {
  sandbox({ [name]: text });
  const { last } = await steps(null, `load ${name} ${options}`);
  expect(placeOfRow(last.rowOrigins, 1)).toMatchObject({
    source: { countsRecords: true },
    number: 2,
  });
});

it('keeps a million lines in a few runs', () => {
  const recorder = new LineRecorder();
  recorder.add(3, 500_000);
  recorder.add(500_010, 500_000);
  const origins = recorder.finish();
  expect(origins.lines.size).toBeLessThan(200);
  expect([0, 499_999, 500_000].map((row) => placeOfRow(origins, row).number)).toEqual([
    3, 500_002, 500_010,
  ]);
});

it('names the source line in an error from a piece of a large table', async () => {
  sandbox(FILES);
  const lines = [
    'load blank.csv',
    'tail 2900',
    `filter_rows 'lambda row: 1 / (row["line"] - 2000)'`,
  ];
  await expect(inPieces(64, 1, () => steps(null, lines))).rejects.toThrow(
    '(line 2000 of blank.csv)',
  );
});
