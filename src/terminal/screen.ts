/** Where text for a person goes. */
export interface Screen {
  /** Columns to fit into. Infinite when the text does not go to a terminal. */
  readonly width: number;
  readonly color: boolean;
}

export const PLAIN_SCREEN: Screen = { width: Infinity, color: false };

export function screenOf(stream: { readonly isTTY?: boolean; readonly columns?: number }): Screen {
  if (stream.isTTY !== true) return PLAIN_SCREEN;
  const color = !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return { width: stream.columns || 80, color };
}

const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  underline: [4, 24],
  inverse: [7, 27],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
};

export type Style = keyof typeof STYLES;

export function styled(screen: Screen, style: Style, text: string): string {
  const [on, off] = STYLES[style];
  return screen.color ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}
