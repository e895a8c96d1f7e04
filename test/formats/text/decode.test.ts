import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { loadText } from '../../support/loading.js';

const tableOf = (words: string) => `place,n\n${words.split('|').join(',1\n')},1\n`;
const placesOf = (rows: unknown[][]) => rows.map(([place]) => place).join('|');

describe('decoding text', () => {
  it.each([
    ['windows-1252', 'café'],
    ['windows-1252', 'crème brûlée|€7 – chef’s pick|bœuf'],
    ['windows-1252', 'Tromsø|Cádiz|Größe|São João'],
    ['windows-1252', '12 °C|5 µm|£40'],
    ['windows-1250', 'Łódź|Gdańsk|Wrocław|Białystok'],
    ['windows-1252', 'Tromsø|Cádiz|Genève'],
    ['windows-1252', 'Þórshöfn|Ísafjörður'],
    ['windows-1250', 'Plzeň|Děčín|České Budějovice'],
    ['windows-1254', 'İstanbul|Eskişehir|Muğla|Diyarbakır'],
    ['windows-1251', 'Москва|Новосибирск|Казань'],
    ['windows-1253', 'Αθήνα|Θεσσαλονίκη|Πάτρα|Ηράκλειο'],
    ['macintosh', 'crème brûlée|Zürich|Genève'],
    ['cp850', 'München|Köln|Düsseldorf|Straße'],
    ['shift_jis', '東京都の人口|おおさか|さっぽろ市'],
    ['gbk', '北京市的人口是多少|上海市|我们在中国的大学'],
    ['euc-kr', '서울특별시|부산광역시|대한민국의 수도는 서울이다'],
    ['utf-16le', 'Tromsø|東京'],
    ['utf-16be', 'Tromsø|東京'],
  ])('guesses %s from %s', async (encoding, words) => {
    const { rows, notes } = await loadText(iconv.encode(tableOf(words), encoding));
    expect(placesOf(rows)).toBe(words);
    expect(notes).toEqual([expect.stringContaining('(--encoding)')]);
  });

  it.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
    'obeys the mark of %s',
    async (encoding) => {
      const bytes = iconv.encode(tableOf('Å😀'), encoding, { addBOM: true });
      expect(await loadText(bytes)).toMatchObject({
        fields: ['place:string', 'n:integer'],
        rows: [['Å😀', '1']],
      });
    },
  );

  it('is not swayed by the plain words around the accented ones', async () => {
    const text = `a,b\n${'São Paulo,Calanus finmarchicus adult\n'.repeat(50)}`;
    expect((await loadText(iconv.encode(text, 'windows-1252'))).rows[0][0]).toBe('São Paulo');
  });

  it('never takes short UTF-8 for something else', async () => {
    expect(await loadText('a\né\n')).toMatchObject({ rows: [['é']], notes: [] });
  });

  it('finds a code page whose first byte comes late, and UTF-8 across its pieces', async () => {
    const late = iconv.encode(`${tableOf('plain|'.repeat(40_000) + 'Málaga')}`, 'windows-1252');
    expect((await loadText(late)).rows.at(-1)).toEqual(['Málaga', '1']);
    expect((await loadText(`a\n${'雪😀\n'.repeat(40_000)}`)).notes).toEqual([]);
  });

  it.each(['latin-1', 'cp1252', 'ISO-8859-15'])('takes the name %s', async (name) => {
    const bytes = Buffer.from('a\nÃ©\n', 'latin1');
    expect(await loadText(bytes, `--encoding=${name}`)).toMatchObject({
      rows: [['Ã©']],
      notes: [],
    });
  });

  it('keeps a stray NUL', async () => {
    expect((await loadText('a,b\nx\0,1\n')).rows).toEqual([['x\0', '1']]);
  });

  it.each([
    [
      Buffer.concat([Buffer.from('a\nå\nø\n'), Buffer.of(0xe9, 10)]),
      '',
      'line 4 has bytes that are not utf-8',
    ],
    [
      Buffer.from('a\nb\n\xe9\n', 'latin1'),
      '--encoding=utf-8',
      'line 3 has bytes that are not utf-8',
    ],
    [Buffer.from('a\n\xe9\n', 'latin1'), '--encoding=ascii', 'line 2 has bytes that are not ascii'],
    [Buffer.from('\xff\xfea\0\n\0b', 'latin1'), '', 'ends in the middle'],
    [Buffer.from('a\n'), '--encoding=utf-9', 'unknown encoding "utf-9"'],
    [
      Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01', 'latin1'),
      '',
      'this is not a text file',
    ],
  ])('refuses case %#', async (bytes, options, message) => {
    await expect(loadText(bytes, options)).rejects.toThrow(message);
  });

  it('reads lines as they are', async () => {
    const { fields, rows } = await loadText(' a,"b\r\n\r\n007\rlast', '--format=lines');
    expect([fields, rows]).toEqual([['line:string'], [[' a,"b'], [null], ['007'], ['last']]]);
  });
});

it.each(['対象リスク', 'IDコード', 'さくら', '東京', '気温', '売上高', '山田太郎', '水深(m)'])(
  'knows Shift-JIS by the one word %s',
  async (word) => {
    const { fields } = await loadText(iconv.encode(`code,${word}\nA,x\n`, 'shift_jis'));
    expect(fields[1]).toBe(`${word}:string`);
  },
);
