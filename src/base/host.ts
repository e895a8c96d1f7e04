export interface Progress {
  update(done: number): void;
  finish(): void;
}

/** What a step read besides its input package. It decides whether a re-run may be skipped. */
export interface Inputs {
  /** Call before reading a local file. */
  file(path: string): void;
  /** Call once a URL has been fetched, with the URL without its secrets, and the local copy. */
  download?(url: string, copy: string): void;
  /** Call on reading or changing anything else: a URL, stdin, a glob, the clock, the environment. */
  markUncacheable(): void;
}

/** The surroundings of a step: the shell provides one, the library another. */
export interface Host {
  /** One message for the user, on stderr. Control characters in it are made harmless. */
  note(message: string): void;
  /** A bar on a terminal once the work has lasted a moment; nothing elsewhere. */
  progress(label: string, total?: number): Progress;
  /** Data piped into the command. */
  stdin(): AsyncIterable<Buffer>;
  readonly inputs: Inputs;
  /**
   * Call before writing over a file, so that a copy is kept if it is one of the sources. Call the
   * returned function, if any, once the file is replaced.
   */
  beforeReplacing?(path: string): (() => void) | undefined;
  /** Call once for each table that is loaded, with the options that inference chose, by field. */
  tableInferred?(
    options: ReadonlyMap<string, Readonly<Record<string, string>>>,
    layout?: Readonly<Record<string, string>>,
  ): void;
  /** A reader tells of a guess that the next file must share, as the option of `load` that settles it. */
  layoutGuessed?(option: string, value: string): void;
  /** What a checkpoint may call a source, if that is not its location: a variable may have given it. */
  publicName?(location: string): string;
  /** Bytes that a sort, join or aggregate may hold at once. */
  readonly memory: number;
}

export const DEFAULT_MEMORY = 1024 ** 3;

export const NO_PROGRESS: Progress = { update: () => undefined, finish: () => undefined };

export const UNTRACKED: Inputs = { file: () => undefined, markUncacheable: () => undefined };
