/**
 * A row's origin outlives the checkpoints before it, but it speaks only for the cells that have
 * stayed with their row. A field that was joined, filled or summed up is foreign to it.
 */
import type { Trace, TracedResource } from '../table/lineage/trace.js';
import type { Package } from '../table/package.js';

/** Tells whether a field of the package has stayed with its rows. If nothing is known, it has not. */
export function staysWithRows({ trace }: Package): (resource: string, field: string) => boolean {
  const foreign = new Map(
    trace?.resources.map(({ name, foreign: fields }) => [name, fields && new Set(fields)]),
  );
  return (resource, field) => foreign.get(resource)?.has(field) === false;
}

function foreignFields(
  { nodes }: Trace,
  traced: TracedResource,
  names: readonly string[],
  stayed: ReturnType<typeof staysWithRows>,
): string[] {
  // Many fields may have read the same cells. Only the node of the rows depends on the name.
  const known = new Map<string, boolean>();
  const follows = (cells: number, rows: number, name: string): boolean => {
    if (cells === rows) return compare(cells, rows, name);
    const answer = known.get(`${cells} ${rows}`) ?? compare(cells, rows, name);
    known.set(`${cells} ${rows}`, answer);
    return answer;
  };
  const compare = (cells: number, rows: number, name: string): boolean => {
    const [a, b] = [nodes[cells], nodes[rows]];
    const parts = a.parts ?? [];
    if (a.way === 'edited' || a.way === 'computed')
      return parts.length > 0 && parts.every((part) => follows(part, rows, name));
    if (a.way !== b.way || a.rows?.hash !== b.rows?.hash) return false;
    if (a.way === 'loaded') return a.loading?.origins === b.loading?.origins;
    if (a.way === 'input')
      return a.resource === b.resource && stayed(a.resource ?? '', a.field ?? name);
    const isMove = ['taken', 'stacked', 'interleaved'].includes(a.way);
    if (!isMove || parts.length !== b.parts?.length) return false;
    return parts.every((part, i) => follows(part, b.parts?.[i] as number, name));
  };
  const own = new Map(traced.fields);
  return names.filter((name) => !follows(own.get(name) ?? traced.rows, traced.rows, name));
}

/** The result of a step, with the foreign fields of each resource listed in its trace. */
export function withForeignFields(result: Package, input: Package): Package {
  const { trace } = result;
  if (trace === undefined) return result;
  const stayed = staysWithRows(input);
  const resources = trace.resources.map((traced, i) => {
    const names = result.resources[i].columns.map(({ field }) => field.name);
    return { ...traced, foreign: foreignFields(trace, traced, names, stayed) };
  });
  return { ...result, trace: { ...trace, resources } };
}
