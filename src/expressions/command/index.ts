/** A command with gaps. Values reach bash as variables, so it never parses them. */
import { DfsError, quote } from '../../base/errors.js';
import { shellQuote } from '../../base/words.js';
import { type PlaceInCommand, placesIn, type Quoting } from './places.js';

export interface FilledCommand {
  readonly program: string;
  readonly variables: Readonly<Record<string, string>>;
  /** A command that does the same with the values written out. */
  readonly shown: string;
}

/** What leaves a kind of quotes, and what enters it again. */
const AROUND: Readonly<Record<Quoting, readonly [string, string]>> = {
  bare: ['', ''],
  math: ['', ''],
  double: ['"', '"'],
  single: ["'", "'"],
  ansi: ["'", "$'"],
};

const INERT = /^[\w@%+=:,./-]*$/;
const HARMLESS = { arithmetic: /^[+-]?[\d.]*$/, 'another shell or interpreter': INERT };

function check(value: string, { readBy, expandsNothing }: PlaceInCommand): void {
  if (expandsNothing) {
    const message = 'a value cannot be filled in to a here-document whose end word is quoted';
    throw new DfsError('unsafe-value', message, { hint: "Write <<END in place of <<'END'." });
  }
  if (value.includes('\0'))
    throw new DfsError(
      'unsafe-value',
      `${quote(value)} has a NUL character, which a command cannot take`,
    );
  if (readBy === undefined || HARMLESS[readBy].test(value)) return;
  throw new DfsError('unsafe-value', `${quote(value)} would be read as code by ${readBy}`, {
    hint: `Pass it as an argument, as in: sh -c 'gzip "$1"' sh {path}`,
  });
}

export function compileCommand(
  literals: readonly string[],
): (values: readonly string[]) => FilledCommand {
  const places = placesIn(literals);
  const fill = (word: (i: number, place: PlaceInCommand) => string): string =>
    literals.reduce((text, literal, i) => text + word(i - 1, places[i - 1]) + literal);
  const outside = (word: string, { quoting }: PlaceInCommand): string => AROUND[quoting].join(word);
  const variable = (i: number): string => `DFS_VALUE_${i + 1}`;
  const program = fill((i, place) => {
    const reference = `\${${variable(i)}}`;
    return ['double', 'math'].includes(place.quoting)
      ? reference
      : outside(`"${reference}"`, place);
  });
  return (values) => {
    for (const [i, value] of values.entries()) check(value, places[i]);
    const isInert = (value: string): boolean => value !== '' && INERT.test(value);
    return {
      program,
      variables: Object.fromEntries(values.map((value, i) => [variable(i), value])),
      shown: fill((i, place) =>
        isInert(values[i]) ? values[i] : outside(shellQuote(values[i]), place),
      ),
    };
  };
}
