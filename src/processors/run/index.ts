// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const conditional = builtIn('conditional', () => import('./conditional.js'));
export const exec = builtIn('exec', () => import('./exec.js'));
export const finalizer = builtIn('finalizer', () => import('./finalizer.js'));
export const parallelize = builtIn('parallelize', () => import('./parallelize.js'));
export const python_step = builtIn('python_step', () => import('./python-step.js'));
