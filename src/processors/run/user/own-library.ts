/** Lets a module import dfs where it is not installed, as with a global dfs. */
import * as modules from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUNDLE_FOLDER } from '../../../base/build-info.js';

function isInstalledFor(path: string): boolean {
  try {
    modules.createRequire(resolve(path)).resolve('dfs');
    return true;
  } catch {
    return false;
  }
}

/** A hook starts a thread, so only a module that needs it gets one. Node has them from 20.6. */
export function offerLibrary(path: string, source: string): void {
  if (!/['"]dfs['"]/.test(source) || isInstalledFor(path) || !('register' in modules)) return;
  const library = JSON.stringify(pathToFileURL(join(BUNDLE_FOLDER, 'index.js')).href);
  const hook = `export const resolve = (name, context, next) => next(name === 'dfs' ? ${library} : name, context);`;
  modules.register(`data:text/javascript,${encodeURIComponent(hook)}`);
}
