/** Guessing the encoding of a file that is not Unicode. */
import { isAscii } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Source } from '../reader.js';
import { codePagesByAlphabet } from './alphabets.js';
import { chunksOf, type TextFile } from './text-file.js';
import { REPLACEMENT, undecodable } from './transcode.js';

const SAMPLE_BYTES = 32 * 1024;
const WESTERN = 'windows-1252';
const JAPANESE = 'shift_jis';
const OTHERS = [
  'windows-1250',
  'windows-1251',
  'macintosh',
  'cp850',
  'windows-1253',
  JAPANESE,
  'gb18030',
];

/** What real text seldom has, and text read in the wrong code page often does. */
const ODDITIES = [
  /[\ufffd\u0080-\u009f\ue000-\uf8ff\u2500-\u259f\uff61-\uff9f¤¦¨¯¸ˆ˜˘˙˛˝ˇƒ‚‡]/gu,
  /(?<=\p{L})[^\p{L}\p{M}\p{ASCII}\s’´–—·°…\u3000-\u30ff\uff00-\uff60](?=\p{L})/gu,
  /[£¥¹³¼½¾±§¶†‰](?=\p{Ll}{2})/gu,
  /\p{Ll}(?!\p{ASCII})\p{Lu}|(?!\p{ASCII}|µ)\p{Ll}\p{Lu}/gu,
  /(?:(?!\p{ASCII})\p{sc=Latin}){3}/gu,
  /\p{sc=Latin}(?![\p{sc=Latin}\p{sc=Common}])\p{L}|(?![\p{sc=Latin}\p{sc=Common}])\p{L}\p{sc=Latin}/gu,
  /\p{Lu}(?!\p{ASCII})\p{Lu}\p{Ll}/gu,
];

/** What other encodings hardly ever give when they are read as Shift-JIS. */
const TWO_KANA = /[\u3041-\u30ff]{2}/;
const KANJI_WORD = /[\u3041-\u9fff]{2}/;
const KANJI_IN_LATIN_WORD = /[a-z][\u4e00-\u9fff]|[\u4e00-\u9fff][a-z]/;
/** Rare kanji and half-width kana start with these bytes, as do the letters of most other encodings. */
const COMMON_SHIFT_JIS = /^(?:[^\x80-\xff]|[\x81-\x98].)*$/s;

/** A few words are too little for a guess by frequency, and may even be valid UTF-8 in part. */
function isJapanese(sample: Buffer): boolean {
  const text = iconv.decode(sample, JAPANESE);
  if (text.includes(REPLACEMENT)) return false;
  if (!COMMON_SHIFT_JIS.test(sample.toString('latin1')))
    return TWO_KANA.test(text) && !isMostlyUtf8(sample);
  return TWO_KANA.test(text) || (KANJI_WORD.test(text) && !KANJI_IN_LATIN_WORD.test(text));
}

function oddness(text: string): number {
  return ODDITIES.reduce((sum, oddity) => sum + (text.match(oddity)?.length ?? 0), 0);
}

/** The words that have bytes outside ASCII, from anywhere in the file. The rest would mislead. */
function sampleOf(file: TextFile): Buffer {
  let sample = '';
  for (const chunk of chunksOf(file)) {
    if (isAscii(chunk)) continue;
    // No double-byte encoding uses these separators as a second byte.
    const words = chunk.toString('latin1').split(/[\t\n\r ",;]/);
    sample += `${words.filter((word) => /[\x80-\xff]/.test(word)).join(' ')} `;
    if (sample.length >= SAMPLE_BYTES) break;
  }
  const cut = sample.lastIndexOf(' ', SAMPLE_BYTES);
  return Buffer.from(sample.slice(0, cut > 0 ? cut : undefined), 'latin1');
}

/** Other encodings seldom make valid UTF-8 by chance, so a file with much of it is a damaged one. */
function isMostlyUtf8(sample: Buffer): boolean {
  const characters = sample.toString().match(/\P{ASCII}/gu) ?? [];
  const broken = characters.filter((character) => character === REPLACEMENT).length;
  return (characters.length - broken) * 2 >= broken;
}

/** The encodings to try, the likeliest first. */
function candidates(sample: Buffer, source: Source): string[] {
  const declared = /charset="?([\w-]+)/i.exec(source.mediaType ?? '')?.[1] ?? '';
  const byAlphabet = codePagesByAlphabet((encoding) => iconv.decode(sample, encoding));
  const byFrequency = analyse(sample).map(({ name }) => name);
  return [declared, ...byAlphabet, WESTERN, ...byFrequency, ...OTHERS]
    .map((name) => name.toLowerCase().replace(/^iso-8859-1$/, WESTERN))
    .filter((name) => !/^(?:utf|iso-2022|ascii)/.test(name) && iconv.encodingExists(name));
}

/** @param fallback Takes the place of a guess. Damaged UTF-8 is refused all the same. */
export function guessCodePage(
  file: TextFile,
  source: Source,
  host: Pick<Host, 'note' | 'layoutGuessed'>,
  fallback?: string,
): string {
  const sample = sampleOf(file);
  const isShiftJis = isJapanese(sample);
  if (!isShiftJis && isMostlyUtf8(sample)) throw undecodable(file, 'utf-8');
  if (fallback !== undefined) return fallback;
  const names = isShiftJis ? [JAPANESE] : [...new Set(candidates(sample, source))];
  const texts = names.map((name) => iconv.decode(sample, name));
  const scores = texts.map(oddness);
  const best = scores.indexOf(Math.min(...scores));
  const word = /\p{L}{0,20}\P{ASCII}\p{L}{0,20}/u.exec(texts[best])?.[0] ?? '';
  host.note(`took ${names[best]} as the encoding, which gives ${quote(word)} (--encoding)`);
  host.layoutGuessed?.('fallback_encoding', names[best]);
  return names[best];
}
