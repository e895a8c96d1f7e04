import { wholeNumber } from '../../params/types.js';
import { optional } from '../../params/param.js';

export const batchSize = optional(wholeNumber(0), 'Accepted as in DataFlows; it has no effect.');
