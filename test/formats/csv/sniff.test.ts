import { describe, expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';

async function cells(name: string, text: string, options = '') {
  const { rows, note } = await loaded(name, text, `--infer_strategy=strings ${options}`);
  return [rows.map((row) => row.join('|')).join('\n'), note];
}

describe('guessing how cells are quoted', () => {
  it.each([
    ["'id','name'\n'1','Ana'\n'2','O''Hara'\n", "1|Ana\n2|O'Hara"],
    ["id,name\n1,'O''Hara'\n2,Bo\n3,Cy\n", "1|O'Hara\n2|Bo\n3|Cy"],
    ["id;name\n1;'Ana'\n2;'Bo'\n", '1|Ana\n2|Bo'],
    ["id,name\n1,'Lund, Ana'\n2,Bo\n3,Cy\n", '1|Lund, Ana\n2|Bo\n3|Cy'],
    ["'id','name'\n'1','O\\'Hara'\n'2','5\" pipe'\n", '1|O\'Hara\n2|5" pipe'],
  ])('finds single quotes in %j', async (text, rows) => {
    expect(await cells('a.csv', text)).toEqual([rows, expect.stringContaining('(--quotechar)')]);
  });

  it.each([
    ['"id","item"\n1,"12\\" pipe"\n2,"a \\"long\\" one"\n', '1|12" pipe\n2|a "long" one'],
    ['id,item\n1,nut\\, brass\n2,C:\\\\tmp\n3,\\N\n', '1|nut, brass\n2|C:\\tmp\n3|\\N'],
  ])('finds backslash escapes in %j', async (text, rows) => {
    expect(await cells('a.csv', text)).toEqual([rows, expect.stringContaining('(--escapechar)')]);
  });

  it.each([
    [
      "id,town\n1,'s-Hertogenbosch\n2,Oslo\n3,the Jones'\n",
      "1|'s-Hertogenbosch\n2|Oslo\n3|the Jones'",
    ],
    ["id,word\n1,'hello'\n2,bye\n3,ok\n", "1|'hello'\n2|bye\n3|ok"],
    ["id,code\n1,'007\n2,'008\n", "1|'007\n2|'008"],
    ['dir,n\n"C:\\a\\",1\nC:\\b\\,2\n', 'C:\\a\\|1\nC:\\b\\|2'],
    ['id,json\n1,"{""a"": ""\\""x\\""""}"\n', '1|{"a": "\\"x\\""}'],
  ])('leaves the apostrophes and backslashes of %j alone', async (text, rows) => {
    expect(await cells('a.csv', text)).toEqual([rows, '']);
  });

  it('guesses nothing once an option says how cells are quoted', async () => {
    expect(await cells('a.csv', "a,b\n'x',1\n'y',2\n", `--quotechar='"'`)).toEqual([
      "'x'|1\n'y'|2",
      '',
    ]);
  });

  it('finds the delimiter under a very long preamble', async () => {
    const text = `${`# ${'remark '.repeat(20)}\n`.repeat(600)}a;b\nx;1\n`;
    expect((await cells('a.csv', text))[0]).toBe('x|1');
  });
});

describe('lone quotes', () => {
  it.each([
    ['ditto marks', 'B\t"\t5\nC\t"\t6\n', 'B|"|5\nC|"|6'],
    ['one that nothing closes', 'B\t"big\t5\nC\ttrap\t6\n', 'B|"big|5\nC|trap|6'],
    ['inch marks', 'B\t"5 in\t5\nC\t6"\t6\n', 'B|"5 in|5\nC|6"|6'],
    ['two on a line', 'B\t"\t"\n', 'B|"|"'],
  ])('are text in TSV, however far down: %s', async (_, tail, rows) => {
    const [text, note] = await cells(
      'a.tsv',
      `site\tgear\tn\n${'A\t"net"\t4\n'.repeat(9000)}${tail}`,
    );
    expect(text).toBe('A|net|4\n'.repeat(9000) + rows);
    expect(note).toMatch(/kept lone quotes as text in .* line 9002/);
  });

  it('leave a quoted line break or tab in TSV as it is', async () => {
    const text = 'a\tb\tc\n1\t"x\ny"\t2\n3\t"p\tq"\t4\n';
    expect(await cells('a.tsv', text)).toEqual(['1|x\ny|2\n3|p\tq|4', '']);
  });

  it('get a note in CSV, where they do make a cell', async () => {
    const text = 'site,gear,n\nB,",5\nC,",6\n';
    expect(await cells('a.csv', text)).toEqual([
      'B|,5\nC,|6',
      expect.stringContaining('--quoting=none'),
    ]);
    expect(await cells('a.csv', text, '--quoting=none')).toEqual(['B|"|5\nC|"|6', '']);
    expect(await refusal('a.csv', 'site,gear,n\nB,",5\n')).toContain('nothing closes it');
  });
});
