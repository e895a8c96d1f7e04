// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const aggregate = builtIn('aggregate', () => import('./aggregate.js'));
export const concatenate = builtIn('concatenate', () => import('./concatenate.js'));
export const delete_resource = builtIn('delete_resource', () => import('./delete-resource.js'));
export const duplicate = builtIn('duplicate', () => import('./duplicate.js'));
export const explode = builtIn('explode', () => import('./explode.js'));
export const join = builtIn('join', () => import('./join.js'));
export const join_with_self = builtIn('join_with_self', () => import('./join-with-self.js'));
export const merge = builtIn('merge', () => import('./merge.js'));
export const pivot = builtIn('pivot', () => import('./pivot.js'));
export const sql = builtIn('sql', () => import('./sql.js'));
export const transpose = builtIn('transpose', () => import('./transpose.js'));
export const unpivot = builtIn('unpivot', () => import('./unpivot.js'));
