import type { Context } from '../engine/context.js';
import type { Store } from '../store/store.js';
import type { ReadStep } from './step-call.js';

/** What a pipeline spec needs to know of a step. Its folder is relative to the working folder. */
export interface PastCommand {
  readonly words: readonly string[];
  readonly folder?: string | undefined;
}

/**
 * Everything that a step takes from the program that runs it. The chain reaches the terminal, the
 * working folder and the environment only through this.
 */
export interface Session extends Pick<
  Context,
  'note' | 'print' | 'output' | 'progress' | 'stdin' | 'screen' | 'format' | 'memory'
> {
  readonly store: Store;
  /** The store where the outermost script started. It holds the cache and the replaced files. */
  readonly homeStore: Store;
  /** The working folder, as an absolute path. */
  readonly folder: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** Whether a step whose inputs have not changed may come from the cache. */
  readonly mayCache: boolean;
  /** A replay holds effects back with this. Without it, they all run. */
  readonly mayHaveEffect?: Context['mayHaveEffect'];
  /** Is told the absolute path or the URL of each file before a step reads it. */
  readonly beforeReading?: (path: string) => void;
  /** The caller's own options, to suggest for a misspelt one. */
  readonly otherOptions: readonly string[];
  /** Reads a command that is an argument of another, as those of `conditional` are. */
  readonly readStep: ReadStep;
  writeSpec(commands: readonly PastCommand[], folder: string): Promise<string>;
}
