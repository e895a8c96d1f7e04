import type { Commands } from '../shell.js';

/** What dfs does besides running a processor. */
export const COMMANDS: Commands = {
  amend: () => import('./amend.js'),
  blame: () => import('./blame.js'),
  completion: () => import('./completion.js'),
  explore: () => import('./explore.js'),
  gc: () => import('./gc.js'),
  'get-checkpoint-path': () => import('./get-checkpoint-path.js'),
  help: () => import('./help.js'),
  history: () => import('./history.js'),
  import: () => import('./import.js'),
  'list-checkpoints': () => import('./list-checkpoints.js'),
  redo: () => import('./redo.js'),
  refresh: () => import('./refresh.js'),
  report: () => import('./report.js'),
  run: () => import('./run.js'),
  script: () => import('./script.js'),
  undo: () => import('./undo.js'),
  verify: () => import('./verify.js'),
  version: () => import('./version.js'),
};
