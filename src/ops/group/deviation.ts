import type { Column } from '../../table/resource.js';
import { Decimal } from '../../values/decimal.js';
import { sqrt } from '../../values/transcendental.js';
import { Variance } from '../../values/variance.js';
import { type Grouping, reduceGroups } from './grouping.js';
import { asNumber, requireNumbers } from './totals.js';

/** The sample variance of each group, or its square root. */
export function deviation(column: Column, grouping: Grouping, name: 'var' | 'std'): Column {
  requireNumbers(column, name);
  return reduceGroups(column, grouping, { name: column.field.name, type: 'number' }, (values) => {
    const variance = new Variance();
    for (const value of values) variance.add(Decimal.from(asNumber(value, column)));
    const { value } = variance;
    return value !== null && name === 'std' ? sqrt(value) : value;
  });
}
