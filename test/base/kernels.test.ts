import { expect, it } from 'vitest';
import { startKernelsAfter, withKernels } from '../../src/base/kernels.js';
import { sandbox } from '../support/sandbox.js';

const getsKernels = (bytes = 1, room = 1) => withKernels(bytes, room, (space) => !!space);

it('starts the kernels only once there has been enough work', () => {
  startKernelsAfter(100);
  expect([getsKernels(60), getsKernels(60), getsKernels(1)]).toEqual([false, true, true]);
});

it('leaves work that is too large to the plain path', () => {
  expect(getsKernels(1, 2 ** 27)).toBe(false);
});

it('lends an inner user the room that the outer one leaves, and takes it back after an error', () => {
  const nested = withKernels(1, 2 ** 26, (space) => {
    const outer = space?.reserve(2 ** 26) ?? 0;
    const inner = withKernels(1, 1, (same) => same?.reserve(1) ?? 0);
    return [inner >= outer + 2 ** 26, getsKernels(1, 2 ** 26)];
  });
  expect(nested).toEqual([true, false]);
  expect(() => withKernels(1, 1, (space) => space?.reserve(2 ** 27))).toThrow('more room');
  expect(getsKernels(1, 2 ** 26)).toBe(true);
});

it.each([
  ['WebAssembly is off', 'node --no-expose-wasm "$(command -v dfs)"'],
  ['address space is limited', 'ulimit -v 3000000; dfs'],
])('gives the same file where %s', (_, dfs) => {
  const rows = Array.from({ length: 20_000 }, (_, i) => `${i},${(i * 7919) % 1000}.50," a""${i}"`);
  const box = sandbox({
    'a.csv': `id,depth,note\n${rows.join('\r\n')}`,
    's.dfs': "load a.csv\nfilter_rows '{depth} > 500'\nsort_rows depth\n",
  });
  const usual = box.ok('dfs s.dfs -o=csv');
  expect(usual.slice(0, 36)).toBe('id,depth,note\n500,500.50,"a""500"\n15');
  expect(box.ok(`${dfs} s.dfs --no-cache -o=csv`) === usual).toBe(true);
});
