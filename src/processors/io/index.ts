import type { Catalog } from '../../engine/processor.js';

export const ioProcessors: Catalog = {
  // One line each, in alphabetical order.
  checkpoint: () => import('./checkpoint.js'),
  dump_to_path: () => import('./dump-to-path.js'),
  dump_to_sql: () => import('./dump-to-sql.js'),
  dump_to_zip: () => import('./dump-to-zip.js'),
  load: () => import('./load.js'),
  ls: () => import('./ls.js'),
  save: () => import('./save.js'),
  sources: () => import('./sources.js'),
  stream: () => import('./stream.js'),
  unstream: () => import('./unstream.js'),
};
