/** Walks a cell or a row back through the history, step by step. */
import type { ColumnData } from '../../table/column-data.js';
import type { Loading } from '../../table/lineage/derivation.js';
import type { SourcePlace } from '../../table/lineage/row-origins.js';
import { placeOfRow } from '../../table/lineage/source-lines.js';
import type { Trace } from '../../table/lineage/trace.js';
import { findResource, type Package, requireResource } from '../../table/package.js';
import { findColumn, requireColumn } from '../../table/resource.js';
import { staysWithRows } from '../foreign-fields.js';
import { type Root, type Roots, rootsOf } from './back.js';
import { cellAt, type CellValue, isSameCell, shareFile } from './cell-value.js';
import type { CellRef, Past, RowRef, TrailEnd } from './past.js';
import type { CellChange, CellMove, Story, StorySource } from './story.js';

const MOST_INPUTS = 10;
/** Groups of groups would have no end of inputs, so one story follows only so many in all. */
const MOST_STORIES = 60;
const MOST_STORIES_OF_ROW = 600;

type Inputs = Pick<CellChange, 'inputs' | 'inputCount'>;

const NO_INPUTS: Inputs = { inputs: [], inputCount: 0 };

const dataOf = (pkg: Package, { resource, field }: CellRef): ColumnData =>
  requireColumn(requireResource(pkg, resource), field).data;

function sourceOfLoad({ origins, text, letters }: Loading, row: number): StorySource | undefined {
  const place = placeOfRow(origins, row);
  return place && { ...place, letters, text: text && cellAt(text, row).text };
}

/**
 * Finds what this cell's row was before the step, and returns that row's cell of the same field.
 */
function namesakeOf(cell: CellRef, trace: Trace, before: Package): CellRef | undefined {
  const { own } = rootsOf(trace, cell.resource, cell.row);
  const resource =
    own?.node.resource === undefined ? undefined : findResource(before, own.node.resource);
  if (own === undefined || resource === undefined || !findColumn(resource, cell.field))
    return undefined;
  return { resource: resource.name, row: own.rows[0], field: cell.field };
}

/**
 * Whether the cell was copied: it came from another row of its own table, or replaced an existing
 * cell.
 */
function isCopy(own: CellRef, cell: CellRef, trace: Trace, namesake: CellRef | undefined): boolean {
  const row = rootsOf(trace, cell.resource, cell.row).own;
  if (row?.node.resource === own.resource) return row.rows[0] !== own.row;
  return namesake !== undefined;
}

const isRootOf = (cell: CellRef | undefined, { node, rows }: Root): boolean =>
  node.way === 'input' &&
  node.resource === cell?.resource &&
  node.field === cell?.field &&
  rows.length === 1 &&
  rows[0] === cell?.row;

/** A story while it is being written, newest step first. */
interface Draft {
  source: StorySource | undefined;
  rowSource?: SourcePlace | undefined;
  end: TrailEnd | undefined;
  readonly changes: CellChange[];
  readonly moves: CellMove[];
}

/** A cell of the result of one step. */
interface Stop {
  readonly index: number;
  readonly cell: CellRef;
  readonly value: CellValue;
}

class Teller {
  constructor(
    private readonly past: Past,
    private storiesLeft = MOST_STORIES,
  ) {}

  cell(index: number, cell: CellRef): Story {
    const value = cellAt(dataOf(this.past.packageAfter(index) as Package, cell), cell.row);
    const draft: Draft = { source: undefined, end: undefined, changes: [], moves: [] };
    let stop: Stop | undefined = { index, cell, value };
    while (stop !== undefined && stop.index >= 0) stop = this.stepBack(stop, draft);
    const [changes, moves] = [draft.changes.toReversed(), draft.moves.toReversed()];
    return { ...cell, value, ...draft, changes, moves };
  }

  row(start: number, ref: RowRef): Story {
    const { past } = this;
    const story = { ...ref, source: undefined, end: undefined, changes: [], moves: [] };
    for (let [index, { resource, row }] = [start, ref]; index >= 0; index--) {
      const pkg = past.packageAfter(index);
      if (pkg === undefined) return { ...story, end: past.endAt(index + 1) };
      const source = placeOfRow(requireResource(pkg, resource).rowOrigins, row);
      if (source !== undefined) return { ...story, source };
      const trace = past.traceOf(index);
      if (trace === undefined) return { ...story, end: past.endAt(index) };
      const { own, read, how } = rootsOf(trace, resource, row);
      const step = past.nameOf(index);
      if ([own, ...read].some((root) => root?.node.way === 'unknown'))
        return { ...story, end: { step, reason: 'opaque' } };
      if (how === 'summed' && past.packageAfter(index - 1) === undefined)
        return { ...story, end: past.endAt(index) };
      if (how === 'summed') return { ...story, group: { step, ...this.inputs(index, read) } };
      if (own?.node.resource === undefined) break;
      [resource, row] = [own.node.resource, own.rows[0]];
    }
    return story;
  }

  /**
   * Adds what one step did to the draft. Returns the cell before that step, unless the trail ends
   * here.
   */
  private stepBack(stop: Stop, draft: Draft): Stop | undefined {
    const { past } = this;
    const { index, cell } = stop;
    const trace = past.traceOf(index);
    if (trace === undefined) return this.endEarly(stop, draft);
    const roots = rootsOf(trace, cell.resource, cell.row, cell.field);
    const all = roots.own ? [roots.own, ...roots.read] : roots.read;
    const before = past.packageAfter(index - 1);
    if (before === undefined && all.some(({ node }) => node.way === 'input'))
      return this.endEarly(stop, draft);
    if (all.some(({ node }) => node.way === 'unknown')) {
      draft.end = { step: past.nameOf(index), reason: 'opaque' };
      return undefined;
    }
    if (roots.own?.node.loading !== undefined) return this.load(stop, roots, draft);
    return this.edit(stop, roots, { trace, before }, draft);
  }

  /**
   * Ends a trail that cannot be followed further. Only the row's origin is known then, and the cell
   * may have come from somewhere else.
   */
  private endEarly({ index, cell }: Stop, draft: Draft): undefined {
    const pkg = this.past.packageAfter(index) as Package;
    draft.end = this.past.endAt(index);
    const place = placeOfRow(requireResource(pkg, cell.resource).rowOrigins, cell.row);
    const isOwn = this.past.traceOf(index) && staysWithRows(pkg)(cell.resource, cell.field);
    draft[isOwn ? 'source' : 'rowSource'] = place;
    return undefined;
  }

  private load({ index, cell, value }: Stop, roots: Roots, draft: Draft): undefined {
    const { node, rows } = roots.own as Root;
    draft.source = sourceOfLoad(node.loading as Loading, rows[0]);
    const text = draft.source?.text;
    if (text === undefined || text === value.text) return undefined;
    draft.changes.push({
      step: this.past.nameOf(index),
      field: cell.field,
      how: roots.how === 'moved' ? 'read' : 'changed',
      before: { text, isNull: false },
      after: value,
      ...this.inputs(index, roots.read),
    });
    return undefined;
  }

  private edit(
    { index, cell, value }: Stop,
    roots: Roots,
    { trace, before }: { trace: Trace; before: Package | undefined },
    draft: Draft,
  ): Stop | undefined {
    const step = this.past.nameOf(index);
    const namesake = before && namesakeOf(cell, trace, before);
    const read = [...roots.read];
    let earlier = read.some((root) => isRootOf(namesake, root)) ? namesake : undefined;
    let how: CellChange['how'] =
      roots.how === 'moved' || roots.how === 'edited' ? 'changed' : roots.how;
    if (roots.own !== undefined) {
      const { node, rows } = roots.own;
      const own = { resource: node.resource ?? '', row: rows[0], field: node.field ?? cell.field };
      if (isCopy(own, cell, trace, namesake)) {
        how = 'copied';
        read.unshift({ node: { ...node, field: own.field }, rows });
      } else earlier = own;
    }
    const change = { step, field: cell.field, after: value };
    if (earlier === undefined || before === undefined) {
      const old = namesake && cellAt(dataOf(before, namesake), namesake.row);
      if (how !== 'empty' && how !== 'summed' && read.length === 0) how = 'set';
      draft.changes.push({ ...change, how, before: old, ...this.inputs(index, read) });
      return undefined;
    }
    const [data, now] = [
      dataOf(before, earlier),
      dataOf(this.past.packageAfter(index) as Package, cell),
    ];
    const old = roots.how === 'moved' && shareFile(data, now) ? value : cellAt(data, earlier.row);
    if (!isSameCell(old, value)) {
      const others = read.filter((root) => !isRootOf(earlier, root));
      draft.changes.push({ ...change, how: 'changed', before: old, ...this.inputs(index, others) });
    }
    if (earlier.field !== cell.field || earlier.resource !== cell.resource) {
      const from = { resource: earlier.resource, field: earlier.field };
      draft.moves.push({ step, field: cell.field, resource: cell.resource, from });
    }
    return { index: index - 1, cell: earlier, value: old };
  }

  /** The stories of the first few rows or cells that a step read. */
  private inputs(index: number, roots: readonly Root[]): Inputs {
    if (roots.length === 0) return NO_INPUTS;
    const firsts = roots
      .slice(0, MOST_INPUTS)
      .flatMap(({ node, rows }) =>
        Array.from(rows.subarray(0, MOST_INPUTS), (row) => ({ node, row })),
      )
      .slice(0, Math.min(MOST_INPUTS, this.storiesLeft));
    this.storiesLeft -= firsts.length;
    const inputs = firsts.map(({ node: { resource = '', field, loading }, row }): Story => {
      if (loading !== undefined) {
        const source = sourceOfLoad(loading, row);
        return { resource, row, source, changes: [], moves: [], end: undefined };
      }
      if (field === undefined) return this.row(index - 1, { resource, row });
      return this.cell(index - 1, { resource, row, field });
    });
    return { inputs, inputCount: roots.reduce((sum, { rows }) => sum + rows.length, 0) };
  }
}

/**
 * Where a cell came from, and each step that changed it.
 * @param index The step whose result holds the cell. That result must be stored.
 */
export function cellStory(past: Past, cell: CellRef, index = past.last): Story {
  return new Teller(past).cell(index, cell);
}

/** The story of each cell of a row of the last state. */
export function cellStories(past: Past, row: RowRef, fields: readonly string[]): Story[] {
  const teller = new Teller(past, MOST_STORIES_OF_ROW);
  return fields.map((field) => teller.cell(past.last, { ...row, field }));
}

/** Where the row itself came from. Its cells may have come from other places too. */
export function rowStory(past: Past, row: RowRef, index = past.last): Story {
  return new Teller(past).row(index, row);
}
