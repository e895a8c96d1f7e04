/** A command as far as it has been typed. */
export interface UnfinishedCommand {
  /** The finished words of the last command in the line, without quotes. */
  readonly words: readonly string[];
  /** The word at the cursor, with its quotes and backslashes. */
  readonly raw: string;
  /** Whether the cursor is inside quotes. */
  readonly isQuoted: boolean;
}

export function readTyped(line: string): UnfinishedCommand {
  let words: string[] = [];
  let [word, start, quote] = ['', 0, ''];
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === quote) quote = '';
    else if (character === '\\' && quote !== "'") word += line[++at] ?? '';
    else if (quote === '' && `'"`.includes(character)) quote = character;
    else if (quote === '' && /[\s|&;]/.test(character)) {
      if (at > start) words.push(word);
      if (/[|&;]/.test(character)) words = [];
      [word, start] = ['', at + 1];
    } else word += character;
  }
  return {
    words: /(?:^|\/)dfs$/.test(words[0] ?? '') ? words.slice(1) : words,
    raw: line.slice(start),
    isQuoted: quote !== '',
  };
}
