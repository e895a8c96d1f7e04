// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const checkpoint = builtIn('checkpoint', () => import('./checkpoint.js'));
export const dump_to_path = builtIn('dump_to_path', () => import('./dump-to-path.js'));
export const dump_to_sql = builtIn('dump_to_sql', () => import('./dump-to-sql.js'));
export const dump_to_zip = builtIn('dump_to_zip', () => import('./dump-to-zip.js'));
export const load = builtIn('load', () => import('./load.js'));
export const ls = builtIn('ls', () => import('./ls.js'));
export const save = builtIn('save', () => import('./save.js'));
export const sources = builtIn('sources', () => import('./sources.js'));
export const stream = builtIn('stream', () => import('./stream.js'));
export const unstream = builtIn('unstream', () => import('./unstream.js'));
