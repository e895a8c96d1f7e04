// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const add_metadata = builtIn('add_metadata', () => import('./add-metadata.js'));
export const load_metadata = builtIn('load_metadata', () => import('./load-metadata.js'));
export const set_primary_key = builtIn('set_primary_key', () => import('./set-primary-key.js'));
export const update_package = builtIn('update_package', () => import('./update-package.js'));
export const update_resource = builtIn('update_resource', () => import('./update-resource.js'));
export const update_schema = builtIn('update_schema', () => import('./update-schema.js'));
export const update_stats = builtIn('update_stats', () => import('./update-stats.js'));
