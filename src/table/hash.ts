import { nodeCrypto } from '../base/slow-modules.js';

/** The first 128 bits of SHA-256, in hex. */
export function contentHash(...parts: readonly (Uint8Array | string)[]): string {
  const hash = nodeCrypto().createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, 32);
}
