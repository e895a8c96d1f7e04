import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';
import { zipOf } from '../../support/loading.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

const TEXTS = ['a,b\nx,1\n', '', 'y,2\n'];
const ROWS = [
  ['x', '1'],
  ['y', '2'],
];
const bytes = (base64: string) => Buffer.from(base64, 'base64');

/** Each of the texts as a stream of its own. Node cannot write bzip2 or xz, so their programs did. */
const STREAMS = {
  gz: TEXTS.map((text) => gzipSync(text)),
  bz2: [
    'QlpoOTFBWSZTWTn4jUQAAALZgAAQAAQgADAAAEAgACIYaDAHQBLC7kinChIHPxGogA==',
    'QlpoORdyRThQkAAAAAA=',
    'QlpoOTFBWSZTWVyqeBYAAAHYgAAQAAQQAAAgIAAhmmgzTTK8XckU4UJBcqngWA==',
  ].map(bytes),
  xz: [
    '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAEYSxiCngAAAAAG5l17UHj28ECACEBFgAAAHQv5aMBAAIsMQoAACTUpVXsAZdzAAIdBRsDAACyPksAscRn+wIAAAAABFla',
    '/Td6WFoAAATm1rRGAAAAABzfRCEftvN9AQAAAAAEWVo=',
    '/Td6WFoAAAFpIt42AgAhARYAAAB0L+WjAQADeSwyCgDhMoELAAEYBGvp8KWQQpkNAQAAAAABWVo=',
  ].map(bytes),
};

describe.each(Object.entries(STREAMS))('%s', (ending, streams) => {
  const whole = Buffer.concat(streams);

  it('joins the streams of a file, and names the resource without the endings', async () => {
    sandbox({
      [`a.csv.${ending}`]: whole,
      'b.zip': zipOf({ [`c.csv.${ending}`]: whole, README: '' }),
    });
    const result = await steps(null, `load a.csv.${ending}`);
    expect(result).toMatchObject({ rows: ROWS, notes: [], last: { name: 'a' } });
    expect(await steps(null, 'load b.zip')).toMatchObject({ rows: ROWS, last: { name: 'c' } });
  });

  it('is told by its content', async () => {
    expect((await loaded('a.csv', whole)).rows).toEqual(ROWS);
  });

  it('refuses a file that is cut anywhere inside a stream', async () => {
    const ends = [streams[0].length, streams[0].length + streams[1].length];
    for (let length = 10; length < whole.length; length += 3) {
      if (ends.includes(length)) continue;
      expect(await refusal(`a.csv.${ending}`, whole.subarray(0, length))).toContain('cut short');
    }
  });

  it('refuses a file in which a byte has changed', async () => {
    const changed = Buffer.from(streams[0]);
    changed[ending === 'gz' ? 12 : 32] ^= 4;
    expect(await refusal(`a.csv.${ending}`, changed)).toContain('damaged');
  });
});

it('passes over the padding between xz streams', async () => {
  const padded = Buffer.concat(STREAMS.xz.flatMap((stream) => [stream, Buffer.alloc(8)]));
  expect((await loaded('a.csv.xz', padded)).rows).toEqual(ROWS);
});

it('does not call an xz file damaged for a filter that the decoder lacks', async () => {
  const delta = bytes(
    '/Td6WFoAAATm1rRGAgEDAQAhARZ5IMTuAQADYakn2QClldvDt76j8AABHARvLJzBH7bzfQEAAAAABFla',
  );
  expect(await refusal('a.csv.xz', delta)).toContain('settings that dfs cannot read');
});

it('reads text that only starts as bzip2 does', async () => {
  expect((await loaded('a.csv', 'BZh9,b\nx,1\n')).rows).toEqual([['x', '1']]);
});
