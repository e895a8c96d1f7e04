/** The `on_error` parameter: what becomes of rows that fail a cast or a check. */
import type { Host } from '../base/host.js';
import { count } from '../base/words.js';
import { rewriteCells } from '../schema/rewrite.js';
import type { Checked, Faults } from '../schema/violation.js';
import { type Package, replaceResource } from '../table/package.js';
import { type Column, type Resource } from '../table/resource.js';
import { askHandler } from './error-handler.js';
import { FaultyRows, reasonOf } from '../ops/faulty-rows.js';
import { orCallable } from '../params/function.js';
import type { Callable } from '../expressions/user-function.js';
import { choice } from '../params/types.js';
import { optional, type Param, type ParamType } from '../params/param.js';
import { addRejects, newRejects } from '../ops/rejects.js';
import { keepRows, takeRows } from '../ops/rows.js';

const NAMES = ['raise', 'drop', 'ignore', 'clear', 'reject'] as const;

export type ErrorPolicy = (typeof NAMES)[number] | Callable;

const names = choice(NAMES);

/** Python's handlers go by such names as `dataflows.base.schema_validator.raise_exception`. */
const PYTHON_SPELLING = /^(?:\w+\.)*(?:ERRORS_)?([a-z]+)(?:_exception)?$/i;

const policyName: ParamType<(typeof NAMES)[number]> = {
  ...names,
  check(data) {
    const name = typeof data === 'string' ? PYTHON_SPELLING.exec(data)?.[1] : undefined;
    return names.check(name?.toLowerCase() ?? data);
  },
};

export const onError: Param<ErrorPolicy> = optional(
  orCallable(policyName),
  'What to do with a bad row: stop (raise), drop it, keep it as it is (ignore), make its bad cells ' +
    'null (clear), or move it to the resource NAME_rejects (reject). A function gets the ' +
    "resource's name, the row, its index, the error and the field, and gives true to keep the row.",
  { default: 'raise' },
);

export interface Handled {
  readonly resource: Resource;
  /** For `addRejects`, once the resource is in its package. */
  readonly rejects?: Resource;
}

type Notes = Pick<Host, 'note'>;

function tell(resource: Resource, what: string, bad: FaultyRows, host: Notes): void {
  host.note(`${resource.name}: ${what} (${bad.rows.length > 1 ? 'first ' : ''}${bad.first()})`);
}

function drop(resource: Resource, faults: readonly Faults[], host: Notes): Resource {
  const bad = new FaultyRows(resource, faults);
  if (bad.rows.length === 0) return resource;
  tell(resource, `dropped ${count(bad.rows.length, 'row')}`, bad, host);
  return keepRows(resource, (row) => !bad.has(row));
}

/** As in DataFlows, a row that is bad as a whole has no cell to clear and is dropped. */
function clear(resource: Resource, faults: readonly Faults[], host: Notes): Resource {
  let cleared = 0;
  const columns = resource.columns.map((column): Column => {
    const own = faults.filter(({ fields }) => fields.includes(column.field.name));
    if (own.length === 0) return column;
    const bad = new FaultyRows(resource, own);
    const width = resource.columns.length;
    const data = rewriteCells(column.data, width, (text, row) => (bad.has(row) ? null : text));
    cleared += data.nullCount - column.data.nullCount;
    return { field: column.field, data };
  });
  const inCells = faults.filter(({ fields }) => fields.length > 0);
  if (inCells.length > 0) {
    tell(resource, `cleared ${count(cleared, 'cell')}`, new FaultyRows(resource, inCells), host);
  }
  const inRows = faults.filter(({ fields }) => fields.length === 0);
  return drop({ ...resource, columns }, inRows, host);
}

function reject({ before, resource }: Checked, bad: FaultyRows, host: Notes): Handled {
  const rejects = newRejects(takeRows(before, bad.rows, { memory: Infinity }), (index) => {
    const row = bad.rows[index];
    const reasons = bad.faultsAt(row).map((faults) => reasonOf(faults, row));
    return [row + 1, reasons.join('; ')];
  });
  tell(resource, `moved ${count(bad.rows.length, 'row')} to ${rejects.name}`, bad, host);
  return { resource: keepRows(resource, (row) => !bad.has(row)), rejects };
}

/** Carries out the policy, and tells how many rows or cells it touched. */
export function handleFaults(checked: Checked, policy: ErrorPolicy, host: Notes): Handled {
  const { resource, doubts = [] } = checked;
  for (const doubt of doubts) host.note(`${resource.name}, ${doubt}`);
  const faults = checked.faults.filter(({ rows }) => rows.length > 0);
  if (faults.length === 0) return { resource };
  if (policy === 'drop') return { resource: drop(resource, faults, host) };
  if (policy === 'clear') return { resource: clear(resource, faults, host) };
  if (typeof policy !== 'string') {
    const { mended, refused } = askHandler(policy, resource, faults, host);
    return { resource: drop(mended, refused, host) };
  }
  const bad = new FaultyRows(resource, faults);
  if (policy === 'raise') throw bad.error('To set bad rows aside, add --on_error=reject');
  if (policy === 'reject') return reject(checked, bad, host);
  tell(resource, `kept ${count(bad.rows.length, 'bad row')}`, bad, host);
  return { resource };
}

/**
 * Runs `check` on each of `resources`, applies the error policy, and puts the results in the
 * package.
 */
export function checkResources(
  pkg: Package,
  resources: readonly Resource[],
  { policy, host }: { readonly policy: ErrorPolicy; readonly host: Notes },
  check: (resource: Resource) => Checked,
): Package {
  const handled = resources.map((resource) => handleFaults(check(resource), policy, host));
  const replaced = handled.reduce(
    (result, { resource }, i) => replaceResource(result, resources[i], resource),
    pkg,
  );
  return handled.reduce((result, { rejects }) => addRejects(result, rejects), replaced);
}
