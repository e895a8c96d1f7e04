import type { Catalog } from '../../engine/processor.js';

export const inspectProcessors: Catalog = {
  // One line each, in alphabetical order.
  describe: () => import('./describe.js'),
  diff: () => import('./diff.js'),
  plot: () => import('./plot.js'),
  printer: () => import('./printer.js'),
};
