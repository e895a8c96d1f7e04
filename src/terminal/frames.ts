/** The lines around a table's cells, by the names that Python's tabulate gives them. */

/** What starts a line, what goes between columns, and what ends it. */
export type Edges = readonly [start: string, between: string, end: string];

/** A horizontal line: its edges, and the character that fills a column. */
export type Rule = readonly [...Edges, fill: string];

export interface TableFrame {
  readonly row: Edges;
  readonly above?: Rule;
  readonly belowHeader?: Rule;
  readonly below?: Rule;
}

/** A frame that is closed on all four sides. */
export interface Box extends Required<TableFrame> {
  readonly isBox: true;
  readonly betweenRows?: Rule;
}

export const isBox = (frame: TableFrame): frame is Box => 'isBox' in frame;

const OPEN: Edges = ['', '  ', ''];
const BARS: Edges = ['| ', ' | ', ' |'];
const CROSSES: Rule = ['+-', '-+-', '-+', '-'];
const EQUALS: Rule = [...OPEN, '='];

/** A rule from its left, filling, crossing and right characters. */
function rule([left, fill, cross, right]: string): Rule {
  return [left + fill, fill + cross + fill, fill + right, fill];
}

function box(bar: string, above: string, belowHeader: string, below: string): Box {
  const row: Edges = [`${bar} `, ` ${bar} `, ` ${bar}`];
  return {
    isBox: true,
    row,
    above: rule(above),
    belowHeader: rule(belowHeader),
    below: rule(below),
  };
}

const outline = box('|', '+-++', '+=++', '+-++');
const simpleOutline = box('│', '┌─┬┐', '├─┼┤', '└─┴┘');
const roundedOutline = box('│', '╭─┬╮', '├─┼┤', '╰─┴╯');
const fancyOutline = box('│', '╒═╤╕', '╞═╪╡', '╘═╧╛');
const github: TableFrame = { row: BARS, belowHeader: rule('|-||') };

export const FRAMES = {
  simple: { row: OPEN, belowHeader: [...OPEN, '-'] },
  plain: { row: OPEN },
  github,
  pipe: github,
  orgtbl: { row: BARS, belowHeader: rule('|-+|') },
  presto: { row: [' ', ' | ', ' '], belowHeader: ['-', '-+-', '-', '-'] },
  psql: box('|', '+-++', '|-+|', '+-++'),
  pretty: box('|', '+-++', '+-++', '+-++'),
  rst: { row: OPEN, above: EQUALS, belowHeader: EQUALS, below: EQUALS },
  outline,
  grid: { ...outline, betweenRows: CROSSES },
  simple_outline: simpleOutline,
  simple_grid: { ...simpleOutline, betweenRows: rule('├─┼┤') },
  rounded_outline: roundedOutline,
  rounded_grid: { ...roundedOutline, betweenRows: rule('├─┼┤') },
  fancy_outline: fancyOutline,
  fancy_grid: { ...fancyOutline, betweenRows: rule('├─┼┤') },
} satisfies Record<string, TableFrame | Box>;
