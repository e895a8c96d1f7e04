import { readFileSync } from 'node:fs';
import { BUNDLE_FOLDER } from './build-info.js';

export const PAGE = 2 ** 16;

export type Exports<Name extends string> = Readonly<
  Record<Name, (...args: (number | boolean)[]) => number>
>;

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Exports<string> };
};

/**
 * Starts the kernels with `size` bytes of memory. Returns undefined where WebAssembly is off,
 * lacks SIMD or cannot have its address space, as under `ulimit -v`.
 */
export function startModule(
  size: number,
): { exports: Exports<string>; buffer: ArrayBuffer } | undefined {
  try {
    const module = new WebAssembly.Module(readFileSync(`${BUNDLE_FOLDER}/kernels.wasm`));
    const memory = new WebAssembly.Memory({ initial: size / PAGE });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { exports, buffer: memory.buffer };
  } catch {
    return undefined;
  }
}
