import { afterEach, describe, expect, it, vi } from 'vitest';
import { proxyFor } from '../../../src/formats/sources/proxy.js';
import { serve } from '../../support/loading.js';
import { steps } from '../../support/steps.js';

const PROXY = 'http://proxy.invalid:3128';

describe('the choice of a proxy', () => {
  it.each([
    ['http', { http_proxy: PROXY, all_proxy: PROXY }, 'http_proxy'],
    ['http', { HTTP_PROXY: PROXY, https_proxy: PROXY }, undefined],
    ['https', { http_proxy: PROXY }, undefined],
    ['https', { https_proxy: PROXY, HTTPS_PROXY: PROXY }, 'https_proxy'],
    ['https', { https_proxy: '', HTTPS_PROXY: 'proxy.invalid:3128' }, 'HTTPS_PROXY'],
    ['https', { ALL_PROXY: PROXY }, 'ALL_PROXY'],
    ['https', { ALL_PROXY: PROXY, NO_PROXY: '*' }, undefined],
  ])('for %s with %j is %s', (scheme, variables, variable) => {
    const proxy = proxyFor(new URL(`${scheme}://data.invalid/`), variables);
    expect(proxy).toEqual(variable && { variable, url: new URL(PROXY) });
  });

  it.each([
    ['data.invalid', 'other.invalid, DATA.invalid', true],
    ['a.data.invalid:8080', 'data.invalid', true],
    ['data.invalid', '.data.invalid', true],
    ['metadata.invalid', 'data.invalid,', false],
    ['127.0.0.1', '127.0.0.1', true],
    ['127.0.0.9', '127.0.0.0/24', true],
    ['127.0.1.9', '127.0.0.0/24,1.9,::1,127.0.0.0/99', false],
    ['[::1]', '::1', true],
  ])('for %s with no_proxy=%s is none: %s', (host, exemptions, isDirect) => {
    const proxy = proxyFor(new URL(`http://${host}/`), { http_proxy: PROXY, no_proxy: exemptions });
    expect(proxy === undefined).toBe(isDirect);
  });

  it('refuses a SOCKS proxy, and does not show its password', () => {
    const choose = () =>
      proxyFor(new URL('http://data.invalid/'), { all_proxy: 'socks5://a:secret@proxy.invalid' });
    expect(choose).toThrow(/^all_proxy is not the URL of an http or https proxy$/);
  });
});

describe('a download through a proxy', () => {
  afterEach(() => vi.unstubAllEnvs());

  function useProxy(url: string) {
    for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');
    for (const name of ['http_proxy', 'https_proxy'])
      vi.stubEnv(name, url.replace('//', '//pat:p%40ss@'));
  }
  const PROXY_LOGIN = `Basic ${btoa('pat:p@ss')}`;

  it("keeps the user's credentials from the origin that a redirect names", async () => {
    const [home, other] = ['http://127.0.0.1:1', 'http://127.0.0.1:2'];
    const proxy = await serve((request, response) => {
      if (request.url?.startsWith(home)) response.writeHead(302, { location: `${other}/b` }).end();
      else response.end('a\n1\n');
    });
    useProxy(proxy.url);
    const url = `${home.replace('//', '//ann:secret@')}/a.csv?v=2`;
    expect((await steps(null, `load '${url}' --http_headers='X-Key: k'`)).rows).toEqual([['1']]);
    const sent = proxy.requests.map(({ url, headers }) => [
      url,
      ...['host', 'authorization', 'x-key', 'proxy-authorization'].map((name) => headers[name]),
    ]);
    expect(sent).toEqual([
      [`${home}/a.csv?v=2`, '127.0.0.1:1', `Basic ${btoa('ann:secret')}`, 'k', PROXY_LOGIN],
      [`${other}/b`, '127.0.0.1:2', undefined, undefined, PROXY_LOGIN],
    ]);
  });

  it.each([
    ['HTTP/1.1 407 Who\r\n\r\n', 'the proxy in https_proxy answered 407 Who'],
    ['HTTP/1.1 302 Found\r\nLocation: /login\r\n\r\n', 'the proxy in https_proxy answered 302'],
    ['HTTP/1.1 200 OK\r\n\r\n', 'timed out'],
    ['', 'timed out'],
  ])('asks for a tunnel for https, and explains the answer %j', async (answer, message) => {
    const proxy = await serve(() => undefined);
    const asked: unknown[] = [];
    proxy.server.on('connect', ({ url, headers }, socket) => {
      asked.push(url, headers['proxy-authorization'], headers.authorization);
      socket
        .resume()
        .on('end', () => socket.destroy())
        .write(answer);
    });
    useProxy(proxy.url);
    const timeout = message === 'timed out' ? 0.3 : 30;
    const loading = steps(
      null,
      `load https://ann:secret@127.0.0.1:1/a.csv --http_timeout=${timeout}`,
    );
    await expect(loading).rejects.toThrow(message);
    expect(asked).toEqual(['127.0.0.1:1', PROXY_LOGIN, undefined]);
  });

  it('blames the proxy, not the server, if the proxy is down', async () => {
    const [proxy, home] = [await serve(() => undefined), await serve(() => undefined)];
    await new Promise((done) => proxy.server.close(done));
    useProxy(proxy.url);
    await expect(steps(null, `load ${home.url}/a.csv`)).rejects.toThrow(
      'the proxy in http_proxy cannot be reached',
    );
    expect(home.requests).toEqual([]);
  });
});
