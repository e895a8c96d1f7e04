/** The way to the WebAssembly loops of kernels/, and the memory that they work in. */
import { type Exports, PAGE, startModule } from './webassembly.js';

type Kernels = Exports<
  | 'addToGroups'
  | 'cutColumn'
  | 'cutJsonLines'
  | 'cutPlainRows'
  | 'encodeJsonRows'
  | 'encodeRows'
  | 'findDistinct'
  | 'needsQuotes'
  | 'passLines'
  | 'pickCells'
  | 'measureNumbers'
  | 'scaleNumbers'
  | 'readShortNumbers'
  | 'skipFitting'
  | 'spellNumbers'
  | 'splitRows'
>;

/** It never grows, as that would detach the views of it. Only pages that are used take memory. */
const SIZE = 128 * 2 ** 20;
/** A kernel may read and write this far past an array. */
const VECTOR = 16;
/** The most that an array takes besides its own bytes. */
export const ARRAY_OVERHEAD = 2 * VECTOR;

/** Arrays are copied in, and results are views that last until `withKernels` returns. */
export class Workspace {
  private readonly memory: Buffer;
  private top = 0;

  constructor(
    readonly kernels: Kernels,
    private readonly buffer: ArrayBuffer,
  ) {
    this.memory = Buffer.from(buffer);
  }

  /** The address of room for `bytes`, with any content. It is never 0. */
  reserve(bytes: number): number {
    const address = (this.top + ARRAY_OVERHEAD - 1) & -VECTOR;
    this.top = address + bytes;
    if (this.top + VECTOR > SIZE) throw new Error('a kernel takes more room than it asked for');
    return address;
  }

  /** The address of the array's bytes, which are copied in unless they are here already. */
  put(array: Uint8Array | Int32Array): number {
    if (array.buffer === this.buffer) return array.byteOffset;
    const address = this.reserve(array.byteLength);
    this.memory.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), address);
    return address;
  }

  bytes(address: number, length: number): Buffer {
    return this.memory.subarray(address, address + length);
  }

  ints(address: number, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }

  /** Runs `work` if there is this much room left, and then frees what it has reserved. */
  lend<T>(room: number, work: (space?: Workspace) => T): T {
    const { top } = this;
    if (top + room > SIZE - PAGE) return work();
    try {
      return work(this);
    } finally {
      this.top = top;
    }
  }
}

function start(): Workspace | undefined {
  const module = startModule(SIZE);
  return module && new Workspace(module.exports, module.buffer);
}

/** Starting the kernels takes about as long as the plain paths take for this many bytes. */
let bytesUntilStart = 64 * 1024;
let hasStarted = false;
let workspace: Workspace | undefined;

export function kernelsCanStart(): boolean {
  if (!hasStarted) [workspace, hasStarted] = [start(), true];
  return workspace !== undefined;
}

/** For tests: 0 takes the kernels at once, and `Infinity` never. */
export function startKernelsAfter(bytes: number): void {
  bytesUntilStart = bytes;
}

/**
 * Runs `work` with the workspace. It gets none, and must take its plain path, while the process
 * has had little to do, and if the workspace is too small or not to be had. Calls may nest.
 * @param bytes About how much data the work goes through.
 * @param room The most that it reserves, with `ARRAY_OVERHEAD` for each array past the first dozen.
 */
export function withKernels<T>(bytes: number, room: number, work: (space?: Workspace) => T): T {
  bytesUntilStart -= bytes;
  if (bytesUntilStart > 0 || !kernelsCanStart()) return work();
  return (workspace as Workspace).lend(room, work);
}
