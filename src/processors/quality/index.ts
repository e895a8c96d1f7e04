import type { Catalog } from '../../engine/processor.js';

export const qualityProcessors: Catalog = {
  // One line each, in alphabetical order.
  check: () => import('./check.js'),
  validate: () => import('./validate.js'),
};
