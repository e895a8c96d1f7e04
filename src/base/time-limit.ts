import { systemCode } from './errors.js';
import { nodeVm } from './slow-modules.js';

export const TIMED_OUT = Symbol('timed out');

let holder: { work?: () => unknown } | undefined;

/** Stops `work` wherever it is when the time is up, so it must leave nothing half done. */
export function withTimeLimit<T>(milliseconds: number, work: () => T): T | typeof TIMED_OUT {
  const vm = nodeVm();
  holder ??= vm.createContext({});
  holder.work = work;
  try {
    return vm.runInContext('work()', holder, { timeout: Math.ceil(milliseconds) }) as T;
  } catch (error) {
    if (systemCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return TIMED_OUT;
    throw error;
  } finally {
    delete holder.work;
  }
}
