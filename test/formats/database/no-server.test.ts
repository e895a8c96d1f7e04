import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { refusalOf } from '../../support/refusal-of.js';

const HUNG_UP = 'cruise: the server closed the connection\nCheck the host and the port';

it.each([
  ['mysql://HOST', 'the URL names no database\nEnd it with the name: mysql://HOST/DATABASE'],
  ['mysql://HOST/cruise', HUNG_UP],
  ['postgresql://HOST/cruise', HUNG_UP],
])('refuses %s where another program listens and hangs up', async (url, message) => {
  const server = createServer((socket) => socket.resume().end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  expect(await refusalOf(`load ${url.replace('HOST', host)} --table=t`)).toContain(message);
});
