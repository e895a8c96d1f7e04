import type { Host } from '../base/host.js';
import type { Properties } from '../base/objects.js';
import type { FieldType } from '../table/field.js';
import type { Package } from '../table/package.js';
import type { Resource } from '../table/resource.js';
import type { Screen } from '../terminal/screen.js';

export const OUTPUT_FORMATS = ['text', 'json', 'yaml', 'csv', 'tsv', 'jsonl', 'markdown'] as const;

export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The saved states, as far as a processor may reach them. */
export interface Checkpoints {
  /** Opens a checkpoint by number or name. Returns undefined if there is none. */
  open(name: string): Package | undefined;
  save(name: string, pkg: Package): void;
  /** The state before the last step that changed the data. */
  previous(): Package;
}

/** A call that is about to write files, change a database or run commands. */
export interface Effect {
  readonly name: string;
  readonly args: Properties;
  /** The files and folders that its arguments name. */
  readonly paths: readonly string[];
  readonly tables: readonly (readonly [database: string, table: string])[];
  readonly input: Package;
  readonly changesData: boolean;
}

/** What a processor may use besides its package and its arguments. */
export interface Context extends Host {
  /** Shows lines to a person. The caller makes users' text in them harmless. */
  print(text: string): void;
  /** Writes a report for a program to stdout. The shell then writes nothing else there. */
  output(data: string | Uint8Array): void;
  /** What `-o` asks for. */
  readonly format: OutputFormat;
  /** Where `print` goes. */
  readonly screen: Screen;
  /** Added to the stats of the run. */
  readonly stats: Map<string, unknown>;
  /** Adds a stat that is too large for a line of text. Only the library's `Flow` offers this. */
  attach?(name: string, value: unknown): void;
  /** The types that `--fields` declares for this step. */
  readonly declared: ReadonlyMap<string, FieldType>;
  readonly checkpoints: Checkpoints;
  /**
   * Is asked before each effect, even inside another step. If it returns false, the call is
   * skipped.
   */
  mayHaveEffect?(effect: Effect): boolean;
  /** Puts on record how the step read a file that does not join the package. Use the table that it returns. */
  readonly finishReading?: ((table: Resource) => Promise<Resource>) | undefined;
  /** Runs other steps within this one, in this same context. */
  runFlow(this: Context, steps: unknown, pkg: Package): Promise<Package>;
  /** Runs a line of plain words on a package, saving nothing. Only the shell can. */
  runCommand?(line: string, pkg: Package): Promise<Package>;
  /** A pipeline spec for a folder, of the commands up to this one. Only the shell has them. */
  pipelineSpec?(folder: string): Promise<string>;
}
