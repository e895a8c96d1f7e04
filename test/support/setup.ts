import fc from 'fast-check';
import { afterEach } from 'vitest';
import { startKernelsAfter } from '../../src/base/kernels.js';
import { removeSandboxes } from './sandbox.js';

fc.configureGlobal({ seed: 20_261_221 });
// The commands that tests start take the plain paths, as their data is small.
startKernelsAfter(0);
// The tests' own servers are reached directly, whatever proxy this machine has.
process.env.no_proxy = [process.env.no_proxy ?? process.env.NO_PROXY, '127.0.0.1'].join();
afterEach(() => removeSandboxes());
