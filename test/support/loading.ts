import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { sandbox } from './sandbox.js';
import { steps } from './steps.js';

/** Loads `a.csv` with this content. */
export function loadText(content: string | Uint8Array, options = '') {
  sandbox({ 'a.csv': content });
  return steps(null, `load a.csv ${options}`);
}

export function zipOf(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return zipSync(Object.fromEntries(entries));
}

/** A server on loopback that lasts until the test ends. */
export async function serve(answer: RequestListener) {
  const requests: { url: string; headers: IncomingHttpHeaders }[] = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url ?? '', headers: request.headers });
    answer(request, response);
  });
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, server };
}
