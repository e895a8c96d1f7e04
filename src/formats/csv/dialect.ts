/** The options of Python's `csv` module, under their names there. */
export interface Dialect {
  readonly delimiter?: string | undefined;
  readonly quotechar?: string | undefined;
  readonly escapechar?: string | undefined;
  readonly doublequote?: boolean | undefined;
  readonly skipinitialspace?: boolean | undefined;
  readonly lineterminator?: string | undefined;
  /** Not one of Python's. A line that starts with this text is left out, whatever quotes it holds. */
  readonly commentchar?: string | undefined;
  readonly quoting?: 'minimal' | 'all' | 'nonnumeric' | 'none' | undefined;
}

/** A dialect with nothing left to guess. An empty `quote`, `escape` or `comment` means that there is none. */
export interface Syntax {
  readonly delimiter: string;
  readonly quote: string;
  /** Whether two quotes in a quoted cell mean one. */
  readonly doublesQuotes: boolean;
  /** It makes the next character plain text, inside quotes and outside them. */
  readonly escape: string;
  /** Whether an escape is plain text unless it stands before a quote, a delimiter, a line end or itself. */
  readonly keepsOtherEscapes?: boolean;
  /** Whether the quote is only assumed, so that one which would join whole rows is in doubt. */
  readonly doubtsQuotes?: boolean;
  readonly comment: string;
  /** The characters that may stand between a delimiter and a cell or its quotes. */
  readonly padding: string;
}

export function syntaxOf(
  dialect: Dialect & { readonly strip?: boolean | undefined },
  delimiter: string,
): Syntax {
  const quote = dialect.quoting === 'none' ? '' : (dialect.quotechar ?? '"');
  const { escapechar = '' } = dialect;
  const stripped = dialect.strip === false ? '' : ' \t'.replace(delimiter, '');
  return {
    delimiter,
    quote,
    doublesQuotes: dialect.doublequote !== false || escapechar === quote,
    escape: escapechar === quote ? '' : escapechar,
    comment: dialect.commentchar ?? '',
    padding: dialect.skipinitialspace === true ? ` ${stripped}` : stripped,
  };
}

export function isOneByte(text: string): boolean {
  return Buffer.byteLength(text) === 1;
}

/** A row's end, if it is not CR, LF or both. */
export function ownTerminator({ lineterminator = '' }: Dialect): string | undefined {
  return /^[\r\n]*$/.test(lineterminator) ? undefined : lineterminator;
}

/** Whether the options say nothing of how cells are quoted. */
export function leavesQuotingOpen({
  quotechar,
  escapechar,
  doublequote,
  quoting,
}: Dialect): boolean {
  return (quotechar ?? escapechar ?? doublequote ?? quoting) === undefined;
}

export const UNCLOSED_QUOTE = 'a quote opens a cell and nothing closes it';
