import { describe, expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';

async function table(name: string, text: string, options = '') {
  const { fields, rows } = await loaded(name, text, `--infer_strategy=strings ${options}`);
  return [fields.map((field) => field.replace(':string', '')), ...rows]
    .map((row) => row.join('|'))
    .join('\n');
}

describe('text with no delimiter but spaces', () => {
  it.each([
    [
      'a title',
      'Gauge 14\nday flow level\n1 3.5 20\n2 3.6 21\n',
      'day|flow|level\n1|3.5|20\n2|3.6|21',
    ],
    [
      'a long title',
      'Gauge 14, at the old mill\n\nday flow\n1 3.5\n2 3.6\n',
      'day|flow\n1|3.5\n2|3.6',
    ],
    ['a marker in the first row', 'day flow\n1 NA\n2 3.6\n3 3.7\n', 'day|flow\n1|NA\n2|3.6\n3|3.7'],
    ['decimal commas', 'day flow t\n1 3,5 2,5\n2 3,6 2,5\n', 'day|flow|t\n1|3,5|2,5\n2|3,6|2,5'],
    ['a header as a comment', '# run 4\n# x y\n1 2.5\n2 3.5\n', 'x|y\n1|2.5\n2|3.5'],
    ['no header', '0.5 2.5\n1.5 3.5\n', 'field1|field2\n0.5|2.5\n1.5|3.5'],
    [
      "R's quotes and row names",
      '"town" "n"\n"1" "Bay End" 4\n"2" "Oslo" 5\n',
      'field1|town|n\n1|Bay End|4\n2|Oslo|5',
    ],
    ['a rule', 'site  n\n----  --\nA     1\nB     2\n', 'site|n\nA|1\nB|2'],
    [
      'an empty cell',
      'site  t    s\nA     8.1  31\nB          30\nC     9.4  32\n',
      'site|t|s\nA|8.1|31\nB||30\nC|9.4|32',
    ],
    [
      'spaces in names and values',
      'Survey of May\nSite      Water temp\nBay End   8.1\nOslo      9.4\n',
      'Site|Water temp\nBay End|8.1\nOslo|9.4',
    ],
    [
      'commas in values',
      'n  place          t\n1  Bay End, Cork  8.1\n2  Moss, Viken    9.4\n',
      'n|place|t\n1|Bay End, Cork|8.1\n2|Moss, Viken|9.4',
    ],
    [
      'dates with times',
      'Wind speed  Time\n2.5         2024-06-11 11:00\n3.5         2024-06-11 11:10\n',
      'Wind speed|Time\n2.5|2024-06-11 11:00\n3.5|2024-06-11 11:10',
    ],
    [
      'ragged gaps',
      'lon lat    z\n10.25 5.5  3\n11.25 6.5  4\n',
      'lon|lat|z\n10.25|5.5|3\n11.25|6.5|4',
    ],
    ['only words', 'name   town\nAna    Oslo\nBo     Cork\n', 'name|town\nAna|Oslo\nBo|Cork'],
  ])('is a table with %s', async (_, text, expected) => {
    expect(await table('a.txt', text)).toBe(expected);
  });

  it.each([
    ['a.txt', 'full name\nAda Byron\nAlan Turing'],
    ['a.txt', 'start time\n2024-01-01 10:00\n2024-01-02 11:00'],
    ['a.txt', 'total cost\n1 234\n12 345'],
    ['a.txt', 'phone\n555 1234\n555 9876'],
    ['a.txt', 'address\n12 Mill Road\n4 High Street'],
    ['a.csv', 'net weight\n1.5 kg\n2.5 kg'],
    ['a.csv', 'day of visit\n12 March 2024\n14 March 2024'],
  ])('is one column in %s: %j', async (name, text) => {
    expect(await table(name, text)).toBe(text);
  });

  it('tells the option that reads one column', async () => {
    const text = 'x y\n1 2\n3 4';
    expect((await loaded('a.txt', text)).note).toContain('(--delimiter=, reads one column)');
    expect(await table('a.txt', text, '--delimiter=,')).toBe(text);
  });

  it('refuses a short row, whose cells could belong to any column', async () => {
    const text = `day flow level\n${'1 3.5 20\n'.repeat(9)}2 21\n`;
    expect(await refusal('a.txt', text)).toContain("line 11: the row has 2 of the table's 3 cells");
  });
});

describe('a name with a space in fixed-width text', () => {
  it.each([
    ['Site   Water temp   Sal\nA      8.1          31\n', 'Site|Water temp|Sal\nA|8.1|31'],
    ['Site   Mean water temp\n   A               8.1\n', 'Site|Mean water temp\nA|8.1'],
    ['Site   Flag   Sal\nA             31\n', 'Site|Flag|Sal\nA||31'],
    ['id flag n\n1       4\n', 'id|flag|n\n1||4'],
  ])('is one name in %j', async (text, expected) => {
    expect(await table('a.txt', text, '--format=fixed-width')).toBe(expected);
  });
});
