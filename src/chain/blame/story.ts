/** What `blame` finds out. */
import type { SourcePlace } from '../../table/lineage/row-origins.js';
import type { CellValue } from './cell-value.js';
import type { RowRef, StepName, TrailEnd } from './past.js';

export interface StorySource extends SourcePlace {
  /** The column of a sheet. */
  readonly letters?: string | undefined;
  /** The cell as the source had it, if that is still stored. */
  readonly text?: string | undefined;
}

/** A step that gave the cell a value. */
export interface CellChange {
  readonly step: StepName;
  /** The name that the field had then. */
  readonly field: string;
  /**
   * - `read`: a load rewrote the source's text, as it does a date in a local format.
   * - `changed`: the step changed the cell that was there.
   * - `computed`, `summed`, `copied`: it made the cell of its `inputs`.
   * - `set`: it gave a value of its own. `empty`: it had no row to take the cell from.
   */
  readonly how: 'read' | 'changed' | 'computed' | 'summed' | 'copied' | 'set' | 'empty';
  /** Undefined if there was no such cell. */
  readonly before: CellValue | undefined;
  readonly after: CellValue;
  /** The first few of the other cells or rows that the step read, as they were before it. */
  readonly inputs: readonly Story[];
  readonly inputCount: number;
}

export type InputsOfStep = Pick<CellChange, 'step' | 'inputs' | 'inputCount'>;

/** A step that brought the cell from another field or another resource. */
export interface CellMove {
  readonly step: StepName;
  readonly field: string;
  readonly from: { readonly resource: string; readonly field: string };
  readonly resource: string;
}

/** The story of a cell or, without a field, of where a row came from. Lists go oldest first. */
export interface Story extends RowRef {
  readonly field?: string;
  readonly value?: CellValue;
  /** The place of the very cell or row, if it came from a source. */
  readonly source: StorySource | undefined;
  /** If the trail of a cell ends without a source: that of its row, which need not be the cell's. */
  readonly rowSource?: SourcePlace | undefined;
  readonly changes: readonly CellChange[];
  readonly moves: readonly CellMove[];
  /** For the row of a group: the step that made it, and the first few of its rows. */
  readonly group?: InputsOfStep;
  readonly end: TrailEnd | undefined;
}

const stepsThatRead = ({ changes, group }: Story): readonly InputsOfStep[] =>
  group ? [...changes, group] : changes;

/** The story itself, and those of all the inputs that it lists. */
function everyStory(story: Story): Story[] {
  return [story, ...stepsThatRead(story).flatMap(({ inputs }) => inputs.flatMap(everyStory))];
}

function distinctBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  const firsts = new Map<string, T>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!firsts.has(key)) firsts.set(key, item);
  }
  return [...firsts.values()];
}

/** Each line that the stories lead to, once. */
export function sourcesIn(stories: readonly Story[]): StorySource[] {
  const all = stories.flatMap(everyStory).flatMap(({ source }) => source ?? []);
  return distinctBy(all, ({ source, number }) => [source.path, source.sheet, number]);
}

export function trailEndsIn(stories: readonly Story[]): TrailEnd[] {
  const all = stories.flatMap(everyStory).flatMap(({ end }) => end ?? []);
  return distinctBy(all, ({ step }) => step.index).sort((a, b) => a.step.index - b.step.index);
}

/** Whether inputs were left out, which may lead to more sources. */
export function omitsInputs(stories: readonly Story[]): boolean {
  return stories
    .flatMap(everyStory)
    .flatMap(stepsThatRead)
    .some(({ inputs, inputCount }) => inputs.length < inputCount);
}
