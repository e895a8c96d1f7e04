import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { serve } from '../../support/loading.js';
import { steps } from '../../support/steps.js';

const CSV = 'a,b\nx,1\n';
const ROWS = [['x', '1']];

describe('downloads', () => {
  it('names the resource after the path, and unpacks gzip content', async () => {
    const { url } = await serve((_, response) =>
      response.setHeader('content-encoding', 'gzip').end(gzipSync(CSV)),
    );
    const loaded = await steps(null, `load '${url}/my%20casts.csv?v=2'`);
    expect(loaded).toMatchObject({
      rows: ROWS,
      uncacheable: true,
      notes: [],
      last: { name: 'my casts' },
    });
  });

  it('goes by the media type when neither the name nor the first bytes tell', async () => {
    const { url } = await serve((_, response) =>
      response.setHeader('content-type', 'application/json; charset=utf-8').end('[1,2]'),
    );
    expect((await steps(null, `load ${url}/api`)).rows).toEqual([['1'], ['2']]);
  });

  it('sends credentials and headers along redirects, but not to another origin', async () => {
    const other = await serve((_, response) => response.end(CSV));
    const home = await serve((request, response) => {
      response
        .writeHead(302, { location: request.url === '/a.csv' ? '/b' : `${other.url}/c` })
        .end();
    });
    const url = home.url.replace('//', '//ann:secret@');
    expect((await steps(null, `load ${url}/a.csv --http_headers='X-Key: k'`)).rows).toEqual(ROWS);
    const sent = [...home.requests, ...other.requests].map(({ headers }) => [
      headers['x-key'],
      headers.authorization,
    ]);
    const basic = `Basic ${btoa('ann:secret')}`;
    expect(sent).toEqual([
      ['k', basic],
      ['k', basic],
      [undefined, undefined],
    ]);
  });

  it('tries again after a passing failure', async () => {
    const { url, requests } = await serve((_, response) =>
      response.writeHead(requests.length === 1 ? 503 : 200).end(CSV),
    );
    expect((await steps(null, `load ${url}/a.csv`)).rows).toEqual(ROWS);
  });

  it('fails on a body that is cut off, after three tries', async () => {
    const { url, requests } = await serve((_, response) => {
      response.writeHead(200, { 'content-length': 100 }).write(CSV, () => response.destroy());
    });
    await expect(steps(null, `load ${url}/a.csv`)).rejects.toThrow('cut off');
    expect(requests).toHaveLength(3);
  });

  it.each([
    ['/gone', 'token=***: the server answered 404 Not Found'],
    ['/loop', 'more than 10 redirects'],
    ['/local', 'redirects to a file: address'],
    ['/silent', 'timed out'],
    ['/stalls', 'timed out'],
  ])('explains %s without showing the token', async (path, message) => {
    const { url } = await serve((_, response) => {
      if (path === '/gone') response.writeHead(404).end();
      if (path === '/loop') response.writeHead(307, { location: path }).end();
      if (path === '/local') response.writeHead(302, { location: 'file:///a.csv' }).end();
      if (path === '/stalls') response.write(CSV);
    });
    const timeout = message === 'timed out' ? 0.1 : 30;
    const error = await steps(
      null,
      `load '${url}${path}?token=secret' --http_timeout=${timeout}`,
    ).catch((e) => e);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('secret');
  });
});

describe('a server that is not ready', () => {
  it('never gives the body of a 202 as data', async () => {
    const { url, requests } = await serve((_, response) => response.writeHead(202).end(CSV));
    await expect(steps(null, `load ${url}/a.csv`)).rejects.toThrow(
      '202 Accepted, so the data is not ready',
    );
    expect(requests).toHaveLength(1);
  });

  it.each([
    [429, { 'retry-after': '1' }],
    [202, { date: 'Sun, 06 Nov 1994 08:49:37 GMT', 'retry-after': 'Sun Nov  6 08:49:38 1994' }],
  ])('waits after a %i as long as Retry-After asks', async (status, headers) => {
    const times: number[] = [];
    const { url } = await serve((_, response) => {
      if (times.push(Date.now()) === 1) response.writeHead(status, headers).end('wait');
      else response.end(CSV);
    });
    const { rows, notes } = await steps(null, `load ${url}/a.csv`);
    expect(rows).toEqual(ROWS);
    expect(notes[0]).toContain('waiting 1 s, as it asks');
    expect(times[1] - times[0]).toBeGreaterThan(950);
  });

  it('fails at once if the wait is too long', async () => {
    const { url } = await serve((_, response) =>
      response.writeHead(503, { 'retry-after': '3600' }).end(),
    );
    await expect(steps(null, `load ${url}/a.csv`)).rejects.toThrow('asks for a wait of 3600 s');
  });
});

describe('names', () => {
  const asBytes = (text: string) => Buffer.from(text).toString('latin1');

  it.each([
    ['/get', { 'content-disposition': 'attachment; filename="a;b \\"c\\".yaml"' }, 'a;b "c"'],
    ['/get', { 'content-disposition': 'attachment; filename=my casts.yaml;' }, 'my casts'],
    [
      '/get',
      { 'content-disposition': `inline; filename=x.csv; filename*=UTF-8''%E6%B5%B7.yaml` },
      '海',
    ],
    ['/get', { 'content-disposition': `inline; FILENAME*=iso-8859-1'da'%F8.yaml` }, 'ø'],
    ['/get', { 'content-disposition': asBytes('inline; filename="ø.yaml"') }, 'ø'],
    ['/get', { 'content-disposition': 'filename="../up/d.yaml.gz"' }, 'd'],
    ['/get.php', { 'content-disposition': 'attachment; filename="d.yaml"' }, 'get'],
    ['/a.yaml', { 'content-disposition': 'attachment; filename="d.csv"' }, 'a'],
    ['/latest', { location: '/2024.yaml' }, 'latest'],
    ['/a.yaml', { location: '/blobs/3f9a' }, 'a'],
  ])('reads %s with %j as YAML, named %s', async (path, headers, name) => {
    const { url } = await serve((request, response) => {
      const isFirst = request.url === path;
      response.writeHead(isFirst && 'location' in headers ? 302 : 200, isFirst ? headers : {});
      response.end(Buffer.from('- a: x\n  b: 1\n'));
    });
    expect(await steps(null, `load ${url}${path}`)).toMatchObject({ rows: ROWS, last: { name } });
  });

  it.each([
    [asBytes('/Tromsø/海.csv?q=é'), '/Troms%C3%B8/%E6%B5%B7.csv?q=%C3%A9'],
    ['/Troms\xf8 1.csv', '/Troms%F8%201.csv'],
    ['/Troms%C3%B8.csv', '/Troms%C3%B8.csv'],
  ])('follows a redirect to %j byte for byte', async (location, path) => {
    const { url, requests } = await serve((request, response) => {
      if (request.url === '/a.csv') response.writeHead(302, { location }).end();
      else response.end(CSV);
    });
    await steps(null, `load ${url}/a.csv`);
    expect(requests[1].url).toBe(path);
  });
});

it('says why credentials did not reach the server that asks for them', async () => {
  const other = await serve((_, response) => response.writeHead(401).end());
  const home = await serve((_, response) => response.writeHead(302, { location: other.url }).end());
  await expect(
    steps(null, `load ${home.url}/a.csv --http_headers='X-Key: k'`),
  ).rejects.toMatchObject({
    hint: expect.stringContaining(`after a redirect to ${other.url}`),
  });
});
