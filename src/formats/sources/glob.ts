import { existsSync } from 'node:fs';

export interface GlobOptions {
  /** Whether `**` goes down any number of folders. Otherwise it is the same as `*`. */
  readonly recursive: boolean;
  /** Whether folders and other entries are listed besides files. */
  readonly folders: boolean;
}

export function isGlob(pattern: string): boolean {
  return /[*?[{]/.test(pattern) && !existsSync(pattern);
}

/** Parentheses and a leading `!` are ordinary characters in dfs's globs. */
export function escapeGlob(pattern: string): string {
  return pattern.replace(/(?<!\\)[()]|^!/g, '\\$&');
}

/** The paths that match, in order of name. A path that exists is never a glob. */
export async function findPaths(pattern: string, options: GlobOptions): Promise<string[]> {
  if (!isGlob(pattern)) return existsSync(pattern) ? [pattern] : [];
  const { default: glob } = await import('fast-glob');
  const escaped = escapeGlob(pattern);
  const paths = await glob(options.recursive ? escaped : escaped.replace(/\*{2,}/g, '*'), {
    suppressErrors: true,
    onlyFiles: !options.folders,
    // A link to a folder above it would be followed without end.
    followSymbolicLinks: !(options.recursive && options.folders),
  });
  return paths.sort();
}
