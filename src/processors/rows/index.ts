// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const deduplicate = builtIn('deduplicate', () => import('./deduplicate.js'));
export const drop_empty = builtIn('drop_empty', () => import('./drop-empty.js'));
export const filter_rows = builtIn('filter_rows', () => import('./filter-rows.js'));
export const head = builtIn('head', () => import('./head.js'));
export const sample = builtIn('sample', () => import('./sample.js'));
export const sort_rows = builtIn('sort_rows', () => import('./sort-rows.js'));
export const tail = builtIn('tail', () => import('./tail.js'));
