/** Filled in by scripts/build.js. */
declare const DFS_BUILD: { readonly version: string; readonly id: string };
declare const DFS_BUNDLE_FOLDER: string;

export const BUNDLE_FOLDER = DFS_BUNDLE_FOLDER;

export const VERSION = DFS_BUILD.version;

/** A hash of the source. Cached steps hold only for the build that made them. */
export const BUILD_ID = DFS_BUILD.id;

export const NODE_VERSION = process.version;
