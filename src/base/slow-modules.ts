/** Modules that small steps do without, loaded on first use by code that cannot await. */
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as SheetJs from '@e965/xlsx';
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import type * as Os from 'node:os';
import type * as Vm from 'node:vm';
import type * as WorkerThreads from 'node:worker_threads';

let crypto: typeof Crypto | undefined;

export function nodeCrypto(): typeof Crypto {
  return (crypto ??= require('node:crypto') as typeof Crypto);
}

export function childProcess(): typeof ChildProcess {
  return require('node:child_process') as typeof ChildProcess;
}

export function tmpdir(): string {
  return (require('node:os') as typeof Os).tmpdir();
}

export function nodeVm(): typeof Vm {
  return require('node:vm') as typeof Vm;
}

export function hostname(): string {
  return (require('node:os') as typeof Os).hostname();
}

export function coreCount(): number {
  return (require('node:os') as typeof Os).availableParallelism();
}

export function workerThreads(): typeof WorkerThreads {
  return require('node:worker_threads') as typeof WorkerThreads;
}

export function sheetJs(): typeof SheetJs {
  return require('@e965/xlsx') as typeof SheetJs;
}
