import type { UserFunction } from '../../expressions/user-function.js';
import { rowCondition } from '../../params/filter.js';
import type { ParamType } from '../../params/param.js';
import { expected } from '../../params/types.js';

/** The condition of `filter_rows`, without its older form as a JSON list. */
export const rowExpression: ParamType<UserFunction> = {
  ...rowCondition,
  name: 'expression',
  async check(data) {
    const condition = await rowCondition.check(data);
    if (Array.isArray(condition)) throw expected('an expression', data);
    return condition;
  },
};
