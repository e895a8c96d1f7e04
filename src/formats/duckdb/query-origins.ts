/** A column that passes through a query comes out as it went in, as far as that can be known. */
import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { omit } from '../../base/objects.js';
import { markersIn } from '../../schema/missing.js';
import type { Column } from '../../table/resource.js';
import type { QueryInputs } from './query-inputs.js';
import type { DuckResultColumn } from './results.js';
import { respell } from './spelling.js';
import type { DuckColumn } from './tables.js';
import { isAllOfType } from './of-type.js';

/** A DOUBLE keeps any number of up to this many digits. */
const DOUBLE_DIGITS = 15;

/** For each result, the input column of its name and type, unless the query computes it
 * or two tables have such a column and write it differently. */
export function findOrigins(
  results: readonly DuckResultColumn[],
  inputs: QueryInputs,
): (DuckColumn | undefined)[] {
  const byName = new Map<string, DuckColumn[]>();
  for (const column of inputs.columns) {
    const name = column.name.toLowerCase();
    byName.set(name, [...(byName.get(name) ?? []), column]);
  }
  return results.map(({ name, type }) => {
    const alias = inputs.aliases.get(name.toLowerCase());
    const named = alias === null ? [] : (byName.get(alias ?? name.toLowerCase()) ?? []);
    const [first, ...others] = named.filter((column) => column.type.name === type);
    const agrees = ({ type: other }: DuckColumn): boolean =>
      other.places === first.type.places && !other.respells && !first.type.respells;
    return others.every(agrees) ? first : undefined;
  });
}

/** The result with its origin's name, type, properties and spelling. */
export function restore(result: Column, origin: DuckColumn, host: Host): Column {
  const own = origin.column.field;
  const name = result.field.name === origin.name ? own.name : result.field.name;
  let { data } = result;
  if (origin.type.respells) {
    const respelt = respell(data, origin);
    data = respelt.data;
    if (!respelt.isExact) {
      host.note(`field ${quote(name)} keeps its values, but not how each of them was written`);
    }
  }
  if (data.nullCount > 0 && markersIn(origin.column.data).some((marker) => marker !== '')) {
    host.note(`field ${quote(name)} loses its missing-value markers, as SQL has only one NULL`);
  }
  // An outer join or a union can break a constraint, and bring in cells of another type.
  const field = { ...omit(own, ['constraints']), name, type: own.type };
  const fits = own.type === result.field.type || isAllOfType({ field, data });
  return { field: fits ? field : { ...result.field, name }, data };
}

/** Division, `avg` and most functions turn exact numbers into DOUBLE. */
export function noteRounding(
  computed: readonly DuckResultColumn[],
  inputs: QueryInputs,
  host: Host,
): void {
  const long = inputs.columns.find(({ type }) => (type.digits ?? 0) > DOUBLE_DIGITS);
  if (long === undefined) return;
  for (const { name } of computed.filter(({ type }) => type === 'DOUBLE' || type === 'FLOAT')) {
    const source = `${quote(long.name)} has numbers of more than ${DOUBLE_DIGITS} digits`;
    host.note(`field ${quote(name)} is floating-point and may be rounded: ${source}`);
  }
}
