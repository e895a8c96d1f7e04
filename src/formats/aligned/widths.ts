/** Cutting lines at fixed places, and finding those places. */
import { DfsError, quote } from '../../base/errors.js';
import { isAsciiSpace } from '../grid/cell-text.js';
import type { AlignedLine } from './lines.js';

/** The places that some line fills, between two that every line leaves blank. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type Characters = string | readonly string[];

/** A table that was copied from a web page is padded with these. */
const NO_BREAK_SPACE = 0xa0;

export const WIDE_GAP = /\S\s{2,}\S/;

const SURROGATE = /[\ud800-\udbff]/;

/** A character outside the basic plane takes one place, though JavaScript counts two. */
function charactersOf(text: string): Characters {
  return SURROGATE.test(text) ? [...text] : text;
}

function piece(characters: Characters, start: number, end: number): string {
  const part = characters.slice(start, end);
  return typeof part === 'string' ? part : part.join('');
}

function isFilled(characters: Characters, at: number): boolean {
  if (at >= characters.length) return false;
  const code = characters[at].charCodeAt(0);
  return !isAsciiSpace(code) && code !== NO_BREAK_SPACE;
}

/** One width repeats. What lies past the last of several is one more cell, so that it is not lost. */
export function cutByWidths(text: string, widths: readonly number[]): string[] {
  const characters = charactersOf(text.trimEnd());
  const cells: string[] = [];
  for (let start = 0; start < characters.length;) {
    const end = start + (widths.at(widths.length === 1 ? 0 : cells.length) ?? Infinity);
    cells.push(piece(characters, start, end));
    start = end;
  }
  while (cells.length < widths.length) cells.push('');
  return cells;
}

export function findSpans(lines: Iterable<string>): Span[] {
  const filled: boolean[] = [];
  for (const text of lines) {
    const characters = charactersOf(text);
    for (let at = 0; at < characters.length; at++) filled[at] ||= isFilled(characters, at);
  }
  const outline = filled.map((isSo) => (isSo ? 'x' : ' ')).join('');
  return [...outline.matchAll(/x+/g)].map(({ index, 0: run }) => ({
    start: index,
    end: index + run.length,
  }));
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && a.end > b.start;
}

/**
 * Joins the spans that one space within a name or a value has split. Only the header fills such a
 * span, or only the rows do. Where all columns are one space apart, the span is a column of its own.
 */
export function joinWords(spans: readonly Span[], header: string, body: readonly Span[]): Span[] {
  const names = findSpans([header]);
  if (body.length === 0 || !WIDE_GAP.test(header)) return [...spans];
  const isIn = (some: readonly Span[], span: Span): boolean =>
    some.some((each) => overlap(each, span));
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    const isPart = (each: Span): boolean => !isIn(names, each) || !isIn(body, each);
    if (last !== undefined && span.start - last.end === 1 && (isPart(span) || isPart(last))) {
      joined[joined.length - 1] = { start: last.start, end: span.end };
    } else joined.push(span);
  }
  return joined;
}

/** A value may reach into the gaps beside its span, if the spans were found without its line. */
export function cutBySpans({ number, text }: AlignedLine, spans: readonly Span[]): string[] {
  const characters = charactersOf(text);
  let start = 0;
  return spans.map((span, i) => {
    let end = spans.at(i + 1)?.start ?? characters.length;
    while (end >= span.end && isFilled(characters, end) && isFilled(characters, end - 1)) end--;
    if (end < span.end && i + 1 < spans.length) {
      const hint = 'Leave out --fixedwidth_sample_size, or give the widths with --width.';
      const message = `a value crosses from column ${i + 1} into the next: ${quote(text)}`;
      throw new DfsError('bad-row', message, { hint }).at(`line ${number}`);
    }
    const cell = piece(characters, start, end);
    start = end;
    return cell;
  });
}
