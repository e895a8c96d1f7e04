import type { Catalog } from '../../engine/processor.js';

export const runProcessors: Catalog = {
  // One line each, in alphabetical order.
  conditional: () => import('./conditional.js'),
  exec: () => import('./exec.js'),
  finalizer: () => import('./finalizer.js'),
  parallelize: () => import('./parallelize.js'),
};
