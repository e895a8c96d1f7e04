import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { markup } from '../../../src/shell/report-page/markup.js';
import { typeSittings } from '../../support/repl.js';

const CASTS = 'site,day,depth\nA,14/01/2024,10.5\n\nB,15/01/2024,-3\nc,16/01/2024,7\n';
const LARGE = `text\n${`${'x'.repeat(999)}\n`.repeat(1100)}`;
const UPPER = `compute 'site = site.upper()'`;
const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

const SITTINGS = {
  plain: ['load a.csv', "filter_rows 'depth > 0'", UPPER, 'save out.csv', 'report'],
  script: ['dfs steps.dfs', 'report'],
  summary: ['load a.csv', 'aggregate total=sum:depth', 'report'],
  freed: ['load a.csv', UPPER, 'head 1', 'gc --keep=1', 'report'],
  sources: [
    ...['load a.csv b.csv same.txt.csv', "load 'large*.csv'"],
    ...[
      '!echo D,17/01/2024,1 >> a.csv; rm b.csv; touch large1.csv; echo y >> large2.csv',
      'report',
    ],
  ],
  hidden: [
    ...['export DATA=private-name.csv', 'load env://DATA --name=a'],
    ...["load b.csv --http_headers='Authorization: Bearer hunter2'", 'report --limit=0'],
  ],
  checked: [
    'load a.csv',
    'sort_rows depth',
    'report --checks=\'{"code": "forbidden-value", "fields": ["site"], "values": ["B"]}\'',
  ],
  refused: ['report', 'load a.csv', 'report a.csv', 'dfs peeked.dfs --peek'],
};

describe('report', () => {
  const files = {
    ...{ 'a.csv': CASTS, 'b.csv': 'n\n7\n', 'same.txt.csv': 'n\n8\n', 'private-name.csv': CASTS },
    'steps.dfs': `load a.csv\n${UPPER}\nreport inside.html\nhead 1\n`,
    'peeked.dfs': 'load a.csv\nreport\n',
  };
  const large = { 'large1.csv': LARGE, 'large2.csv': LARGE, 'large3.csv': LARGE };
  const results = typeSittings(
    Object.entries(SITTINGS).map(([name, lines]) => ({
      files: name === 'sources' ? { ...files, ...large } : files,
      lines,
    })),
  );
  const sitting = (name: string) => results[Object.keys(SITTINGS).indexOf(name)];
  const textOf = (name: string, file = 'report.html') =>
    sitting(name)
      .read(file)
      .replace(/<style>[^]*?<\/style>|<[^>]*>/g, ' ')
      .replace(/\s+/g, ' ');

  it('has the sources, the steps with their cells and lines, the fields and the script', () => {
    const text = textOf('plain');
    expect(sitting('plain').errors).toEqual([]);
    expect(text).toContain(`a.csv ${sha256(CASTS)} ${CASTS.length} B 1 unchanged`);
    expect(text).toContain('day was read as date, with format &quot;%d/%m/%Y&quot;');
    expect(text).toMatch(/Removed rows site day depth line 4 B 2024-01-15 -3 /);
    expect(text).toContain('Before After line 5 site c C');
    expect(text).toContain('has effects outside the data The data is as it was.');
    expect(text).toContain('depth number 0 2 7 to 10.5 mean 8.75');
    expect(text).toMatch(/#!\/usr\/bin\/env dfs load a.csv .*check_fields .*save out.csv/);
  });

  it('shows the steps of a script, after it and within it', () => {
    for (const file of ['report.html', 'inside.html'])
      expect(textOf('script', file)).toContain('Before After line 5 site c C');
  });

  it('shows a summary as such, and no rows as removed', () => {
    expect(textOf('summary')).toMatch(/3 rows, 3 fields summed up in 1 row, 1 field .* 14\.5/);
    expect(textOf('summary')).not.toMatch(/rows removed|Removed rows/);
  });

  it('shows no cells for steps whose data has been freed', () => {
    expect(textOf('freed')).toMatch(/changed site No cells can be shown, as the data after/);
    expect(textOf('freed')).toMatch(/-2 rows No cells can be shown, as the data before/);
    expect(textOf('freed')).not.toContain('Before After');
  });

  it('tells of sources that have changed or gone, and gives no new hash as the old one', () => {
    const [text, said] = [textOf('sources'), sitting('sources').said.at(-1)];
    for (const doubt of [
      'a.csv has changed',
      'b.csv has gone',
      'large1.csv may have changed',
      'large2.csv has changed',
    ]) {
      expect(text).toContain(doubt);
      expect(said).toContain(doubt);
    }
    expect(text).toContain(`a.csv as loaded ${sha256(CASTS).slice(0, 32)}… now `);
    expect(text).toContain(`large1.csv now ${sha256(LARGE)}`);
    expect(text).toContain(`large3.csv ${sha256(LARGE)} 1.1 MB 2 unchanged`);
  });

  it("keeps out secrets, variables' values, and with --limit=0 the steps' cells", () => {
    const page = sitting('hidden').read('report.html');
    expect(page).not.toMatch(/hunter2|private-name|class="cells"/);
    expect(textOf('hidden')).toContain('env://DATA No fingerprint was kept');
  });

  it("lists check's findings, and still succeeds", () => {
    expect(sitting('checked').errors).toEqual([]);
    expect(sitting('checked').said.at(-1)).toContain('check found 1 error');
    expect(textOf('checked')).toMatch(/forbidden-value: 1 error.*line 4/);
  });

  it('writes nothing without data, over a data file or under --peek', () => {
    const { errors, read, said } = sitting('refused');
    expect(errors).toEqual([
      expect.stringContaining('no data'),
      expect.stringContaining('does not end in .html'),
    ]);
    expect(read('a.csv')).toBe(CASTS);
    expect(said.at(-1)).toContain('report: not run');
    expect(() => read('report.html')).toThrow('ENOENT');
  });
});

it('escapes what is inserted into markup, at any depth', () => {
  const inner = markup`<b title="${'"x'}">${['<i>', 0, false, undefined]}</b>`;
  expect(markup`<p>${[inner]}</p>`.source).toBe('<p><b title="&quot;x">&lt;i&gt;0</b></p>');
});
