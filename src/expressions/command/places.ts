/** Finds out how bash would read each gap in a command. */

export type Quoting = 'bare' | 'double' | 'single' | 'ansi' | 'math';

export interface PlaceInCommand {
  readonly quoting: Quoting;
  /** What reads the gap's value as code in spite of any quoting. */
  readonly readBy?: 'arithmetic' | 'another shell or interpreter' | undefined;
  /** Bash looks for the closing backtick before it looks at any quotes. */
  readonly inBackticks: boolean;
  /** In a here-document whose end word is quoted, no variable can stand for a value. */
  readonly expandsNothing: boolean;
}

interface Frame {
  readonly quoting: Quoting;
  readonly closer: string;
  readonly expandsNothing?: boolean;
}

/** What opens inside a command, and the first five also inside double quotes. */
const OPENERS: readonly (readonly [string, Frame])[] = [
  ['$((', { quoting: 'math', closer: '))' }],
  ['$[', { quoting: 'math', closer: ']' }],
  ['${', { quoting: 'math', closer: '}' }],
  ['$(', { quoting: 'bare', closer: ')' }],
  ['`', { quoting: 'bare', closer: '`' }],
  ['((', { quoting: 'math', closer: '))' }],
  ['(', { quoting: 'bare', closer: ')' }],
  ["$'", { quoting: 'ansi', closer: "'" }],
  ["'", { quoting: 'single', closer: "'" }],
  ['"', { quoting: 'double', closer: '"' }],
];

const COMMENT: Frame = { quoting: 'bare', closer: '\n' };
const HERE_DOCUMENT = /^<<-?[ \t]*(['"\\]?)([\w.-]+)/;

const GAP = '\0';
const TAKES_CODE =
  /(?:^|[\s/])(?:(?:ba|z|da|k)?sh|python[\d.]*|node|perl|ruby)\s+(?:-\S+\s+)*-\w*[ce]\s+$/;
const JOINS_CODE = /^\s*(?:(?:then|do|else|sudo)\s+)*(?:eval|ssh|trap|watch|su)\s/;
const COMPUTES = /^\s*(?:let|declare\s+-\w*i\w*)\s|\w\[[^\s\]]*$/;
const COMPARES = /\[\[(?:(?!\]\]).)*?\s-(?:eq|ne|lt|le|gt|ge|v)\s.*?\]\]/gs;

function openerAt(
  text: string,
  at: number,
  { quoting, expandsNothing }: Frame,
): (typeof OPENERS)[number] | undefined {
  if (quoting === 'single' || quoting === 'ansi' || expandsNothing) return undefined;
  return OPENERS.slice(0, quoting === 'double' ? 5 : undefined).find(([opener]) =>
    text.startsWith(opener, at),
  );
}

/** One place for each gap between the literals. */
export function placesIn(literals: readonly string[]): PlaceInCommand[] {
  const text = literals.join(GAP);
  const compared = [...text.matchAll(COMPARES)];
  const places: PlaceInCommand[] = [];
  const frames: Frame[] = [{ quoting: 'bare', closer: GAP }];
  let [commandStart, wordStart] = [0, 0];
  /** A here-document that starts on the next line. Quotes mean nothing in it, as between double quotes. */
  let hereDocument: Frame | undefined;
  for (let at = 0; at < text.length; at++) {
    const frame = frames[frames.length - 1];
    const opener = openerAt(text, at, frame);
    if (text[at] === GAP) {
      const isCompared = compared.some(
        ({ index, 0: test }) => index < at && at < index + test.length,
      );
      const isMath =
        frames.some(({ quoting }) => quoting === 'math') ||
        isCompared ||
        COMPUTES.test(text.slice(commandStart, at));
      const before = text.slice(commandStart, wordStart);
      const isCode = TAKES_CODE.test(before) || JOINS_CODE.test(before);
      places.push({
        quoting: frame.quoting,
        expandsNothing: frame.expandsNothing === true,
        inBackticks: frames.some(({ closer }) => closer === '`'),
        readBy: isMath ? 'arithmetic' : isCode ? 'another shell or interpreter' : undefined,
      });
    } else if (text[at] === '\\' && frame.quoting !== 'single' && frame !== COMMENT) {
      if (text[at + 1] !== GAP) at++;
    } else if (text.startsWith(frame.closer, at)) {
      at += frame.closer.length - 1;
      frames.pop();
      // The line break that ends a comment ends its command too.
      if (frame === COMMENT) at--;
    } else if (frame === COMMENT) {
      continue;
    } else if (opener !== undefined) {
      at += opener[0].length - 1;
      frames.push(opener[1]);
      if (opener[1].quoting === 'bare') commandStart = wordStart = at + 1;
    } else if (frame.quoting === 'bare' && text[at] === '#' && at === wordStart) {
      frames.push(COMMENT);
    } else if (frame.quoting === 'bare' && text[at] === '<' && text[at - 1] !== '<') {
      const found = HERE_DOCUMENT.exec(text.slice(at));
      if (found !== null) {
        hereDocument = {
          quoting: 'double',
          closer: `\n${found[2]}\n`,
          expandsNothing: found[1] !== '',
        };
      }
    } else if (frame.quoting === 'bare' && /[\s;&|]/.test(text[at])) {
      wordStart = at + 1;
      if (/[\n;&|]/.test(text[at])) commandStart = wordStart;
      if (text[at] === '\n' && hereDocument !== undefined) {
        frames.push(hereDocument);
        hereDocument = undefined;
      }
    }
  }
  return places;
}
