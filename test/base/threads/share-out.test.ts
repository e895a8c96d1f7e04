import { describe, expect, it } from 'vitest';
import type { Job } from '../../../src/base/threads/job.js';
import { shareOut } from '../../../src/base/threads/share-out.js';
import { sandbox } from '../../support/sandbox.js';
import { inPieces } from '../../support/threads.js';

/** No worker knows this job, so it stands for one that they fail to prepare. */
const UNKNOWN_JOB: Job<number, number, number> = {
  name: 'unknown',
  prepare: (limit) => (piece) => {
    if (piece > limit) throw new Error(`piece ${piece} failed`);
    return 2 * piece;
  },
};

describe('shareOut', () => {
  it('gives the results before a failure, and then the first failure, with no help from workers', () =>
    inPieces(1, 3, () => {
      const results: number[] = [];
      const take = () => {
        for (const result of shareOut(UNKNOWN_JOB, 3, [1, 2, 3, 4, 5, 6])) results.push(result);
      };
      expect(take).toThrow('piece 4 failed');
      expect(results).toEqual([2, 4, 6]);
    }));

  it.each([0, 1.5, 100])('refuses DFS_THREADS=%s', (threads) =>
    inPieces(1, threads, () => {
      expect(() => [...shareOut(UNKNOWN_JOB, 9, [1, 2, 3])]).toThrow(
        'not a whole number from 1 to 99',
      );
    }),
  );
});

describe('a script', () => {
  const rows = Array.from(
    { length: 200_000 },
    (_, i) => `${i},"s,${i % 7}",${(i * 7919) % 1000}.50`,
  );
  const files = {
    'count.cjs': `let threads = 0;
      process.on('worker', () => threads++);
      process.on('exit', () => console.log(threads));`,
    'small.csv': `id,site,depth\n${rows.slice(0, 20).join('\n')}\n`,
    'large.csv': `id,site,depth\n${rows.join('\n')}\n`,
    's.dfs': `load in.csv
      'lambda row: row.update(code=row["site"].upper(), half=row["id"] // 2)'
      filter_rows 'lambda row: row["id"] % 50'
      sort_rows depth
      save out.csv
      save out.jsonl`,
  };

  it('starts its threads once and only for a large file, and writes the same files and store with any number', () => {
    const box = sandbox(files);
    const run = (input: string, threads: number) =>
      box
        .ok(
          `rm -rf .dfs-checkpoints; cp ${input} in.csv
          DFS_THREADS=${threads} node -r ./count.cjs "$(command -v dfs)" s.dfs --no-cache | tail -1
          cat out.csv out.jsonl | cksum; find .dfs-checkpoints -name '*.arrow' | sort`,
        )
        .split('\n');
    expect(run('small.csv', 3)[0]).toBe('0');
    const [[none, ...alone], [two, ...shared]] = [run('large.csv', 1), run('large.csv', 3)];
    expect([none, two]).toEqual(['0', '2']);
    expect(alone.length).toBeGreaterThan(5);
    expect(shared).toEqual(alone);
  });
});
