import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import type { ReadOptions, Source } from '../reader.js';
import { chunksOf, headOf, type TextFile } from './text-file.js';

type EncodingOptions = Pick<ReadOptions, 'encoding' | 'fallback_encoding'>;

const MARKS: readonly (readonly [encoding: string, bytes: Buffer])[] = [
  ['utf-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-32le', Buffer.of(0xff, 0xfe, 0, 0)],
  ['utf-32be', Buffer.of(0, 0, 0xfe, 0xff)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

const UTF_8 = /^utf[-_]?8(?:[-_]sig)?$/i;
/** Bytes below 26, other than tabs and line ends. */
const CONTROLS = /[^\t-\r\cZ-\xff]/g;
const HEAD_BYTES = 4096;
const DOS_END_OF_FILE = 0x1a;

/** UTF-16 without a byte-order mark shows by the zero half of its ASCII characters. */
function unmarkedUtf16(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === 0) zeros[i & 1]++;
  const [few, many] = [Math.min(...zeros), Math.max(...zeros)];
  if (many < 2 || many < head.length / 16 || few > many / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function isValidUtf8(file: TextFile): boolean {
  for (const chunk of chunksOf(file)) if (!isUtf8(chunk)) return false;
  return true;
}

/** Text may have a stray NUL or a few control characters; binary data has them all over. */
function isBinary(head: Buffer): boolean {
  const controls = head.toString('latin1').match(CONTROLS)?.length ?? 0;
  const share = head.includes(0) || !isUtf8(head) ? 1 / 50 : 1 / 3;
  return (controls > 1 && controls > head.length * share) || head.indexOf('%PDF-') === 0;
}

function withoutEndZeros(bytes: Buffer): Buffer {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

function refuseBinary(head: Buffer): void {
  const filled = withoutEndZeros(head);
  if (!isBinary(filled.includes('\n') ? filled : head)) return;
  throw new DfsError('not-text', 'this is not a text file', {
    hint: 'Name its format with --format, or its encoding with --encoding.',
  });
}

/** A logger that loses power leaves the space it had reserved full of zeros. */
function withoutPadding(file: TextFile, host: Pick<Host, 'note'>): TextFile {
  let { end } = file;
  for (let kept = 0; kept === 0 && end > file.start;) {
    const start = Math.max(file.start, end - HEAD_BYTES);
    kept = withoutEndZeros(headOf({ ...file, start, end })).length;
    end = start + kept;
  }
  if (end < file.end) host.note(`left out ${count(file.end - end, 'zero byte')} at the end`);
  return { ...file, end };
}

function withoutDosEnd(file: TextFile): TextFile {
  const isThere =
    file.end > file.start && headOf({ ...file, start: file.end - 1 })[0] === DOS_END_OF_FILE;
  return isThere ? { ...file, end: file.end - 1 } : file;
}

async function asUtf8(
  source: Source,
  { encoding: given, fallback_encoding: fallback }: EncodingOptions,
  host: Pick<Host, 'note' | 'layoutGuessed'>,
  codePage: string | undefined,
): Promise<TextFile> {
  const whole = { path: source.path, start: 0, end: statSync(source.path).size };
  const head = headOf(whole, HEAD_BYTES);
  const [marked, mark] = MARKS.find(([, bytes]) => head.indexOf(bytes) === 0) ?? [];
  const file = { ...whole, start: mark?.length ?? 0 };
  // A byte-order mark is never an accident, so it outranks the option.
  const known = marked ?? given ?? unmarkedUtf16(head);
  if (known === undefined) refuseBinary(head);
  const mayBeUtf8 = known === undefined || UTF_8.test(known);
  if (mayBeUtf8 && isValidUtf8(file)) return file;
  const { transcode } = await import('./transcode.js');
  if (known === undefined) {
    if (codePage !== undefined) return transcode(file, fallback ?? codePage);
    const { guessCodePage } = await import('./code-page.js');
    return transcode(file, guessCodePage(file, source, host, fallback));
  }
  const text = transcode(file, mayBeUtf8 ? 'utf-8' : known);
  if (given === undefined) host.note(`took ${known} as the encoding (--encoding)`);
  return text;
}

/**
 * The source as UTF-8: the file itself if it is that, else a copy. Binary files are refused.
 * @param codePage The encoding of this kind of file when it is not Unicode, so that none is guessed.
 */
export async function openText(
  source: Source,
  options: EncodingOptions,
  host: Pick<Host, 'note' | 'layoutGuessed'>,
  codePage?: string,
): Promise<TextFile> {
  const file = await asUtf8(source, options, host, codePage);
  refuseBinary(headOf(file, HEAD_BYTES));
  return withoutDosEnd(withoutPadding(file, host));
}
