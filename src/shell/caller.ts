/** What a command needs to know about the script or REPL that it is a line of. */
export interface Caller {
  readonly kind: 'shell' | 'script' | 'repl' | 'terminal';
  /** The script's own folder of auto-numbered checkpoints. */
  readonly chain?: string;
  /** The store where the script started. Its cache serves all lines, wherever they `cd` to. */
  readonly home?: string;
  /** The script and its line, for messages: `clean.dfs:4`. */
  readonly place?: string;
  readonly cache?: boolean;
  readonly quiet?: boolean;
  readonly peek?: boolean;
  readonly memory?: number | undefined;
  /** Identifies the caller's own stdout. A step that writes there prints no reference. */
  readonly stdout?: string;
}

/** Hands the caller to the `dfs` processes of a line that bash runs. */
export const CALLER_VARIABLE = 'DFS_CALLER';

/** Removes the variable, so that commands which this one starts are on their own. */
export function takeCaller(): Caller {
  const json = process.env[CALLER_VARIABLE];
  Reflect.deleteProperty(process.env, CALLER_VARIABLE);
  return json ? (JSON.parse(json) as Caller) : { kind: 'shell' };
}
