/** The names that could stand for the end of the line. */
export interface Choice {
  /** The end of the line that a name replaces. */
  readonly typed: string;
  readonly names: readonly string[];
  /** Puts a name in the quotes or braces that it needs there. */
  readonly spell?: (name: string) => string;
}

export const NO_CHOICE: Choice = { typed: '', names: [] };
