import { expect, it } from 'vitest';
import { contentHash } from '../../src/table/hash.js';

it('is the first half of SHA-256, however the bytes are split, as stored checkpoints need', () => {
  expect(contentHash('abc')).toBe('ba7816bf8f01cfea414140de5dae2223');
  expect(contentHash('a', Buffer.from('bc'))).toBe(contentHash('abc'));
  expect(contentHash('é')).toBe(contentHash(Uint8Array.of(0xc3, 0xa9)));
});
