// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const describe = builtIn('describe', () => import('./describe.js'));
export const diff = builtIn('diff', () => import('./diff.js'));
export const plot = builtIn('plot', () => import('./plot.js'));
export const printer = builtIn('printer', () => import('./printer.js'));
