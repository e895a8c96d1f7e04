// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const count = builtIn('count', () => import('./count.js'));
export const describe = builtIn('describe', () => import('./describe.js'));
export const diff = builtIn('diff', () => import('./diff.js'));
export const frequency = builtIn('frequency', () => import('./frequency.js'));
export const plot = builtIn('plot', () => import('./plot.js'));
export const printer = builtIn('printer', () => import('./printer.js'));
export const schema = builtIn('schema', () => import('./schema.js'));
export const search = builtIn('search', () => import('./search.js'));
export const show = builtIn('show', () => import('./show.js'));
export const similar_values = builtIn('similar_values', () => import('./similar-values.js'));
