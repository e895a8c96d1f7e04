import { closeSync, fdatasync, openSync } from 'node:fs';
import { cannotSync } from '../../base/files.js';

const BYTES_PER_FLUSH = 8 * 2 ** 20;

/**
 * A file is synced to the disk before it takes its name. This has the disk work while the file is
 * still being made, so that little is left to wait for then.
 */
export class EarlyFlusher {
  private fd: number | undefined;
  private unflushed = 0;
  private readonly flushes: Promise<Error | null>[] = [];

  constructor(private readonly path: string) {}

  wrote(bytes: number): void {
    if ((this.unflushed += bytes) < BYTES_PER_FLUSH) return;
    this.unflushed = 0;
    const fd = (this.fd ??= openSync(this.path, 'r+'));
    this.flushes.push(new Promise((resolve) => fdatasync(fd, resolve)));
  }

  /** Throws if a flush has failed, as the system would not tell of that failure a second time. */
  async finish(): Promise<void> {
    const errors = await Promise.all(this.flushes);
    if (this.fd !== undefined) closeSync(this.fd);
    const failure = errors.find((error) => error && !cannotSync(error));
    if (failure) throw failure;
  }
}
