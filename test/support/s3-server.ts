/** A throwaway MinIO on loopback, and a relay in front of it that can fail on demand. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ListBucketsCommand, S3Client } from '@aws-sdk/client-s3';
import { onTestFinished, vi } from 'vitest';
import { freePort } from './database-servers.js';

export const MINIO = process.env.DFS_TEST_MINIO;
export const KEYS = { accessKeyId: 'tester-access', secretAccessKey: 'hunter2/secret+key' };

/** With these, nothing is asked of any address but the endpoint. */
export function awsVariables(endpoint: string) {
  return {
    AWS_ENDPOINT_URL: endpoint,
    AWS_ACCESS_KEY_ID: KEYS.accessKeyId,
    AWS_SECRET_ACCESS_KEY: KEYS.secretAccessKey,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
}

export async function startMinio() {
  const dir = mkdtempSync(join(tmpdir(), 'dfs-minio-'));
  const [address, consoleAddress] = [await freePort(), await freePort()].map(
    (port) => `127.0.0.1:${port}`,
  );
  const words = ['--quiet', '--address', address, '--console-address', consoleAddress];
  const server = spawn(MINIO as string, ['server', ...words, join(dir, 'data')], {
    stdio: 'ignore',
    env: {
      HOME: dir,
      MINIO_ROOT_USER: KEYS.accessKeyId,
      MINIO_ROOT_PASSWORD: KEYS.secretAccessKey,
      MINIO_UPDATE: 'off',
      MINIO_CALLHOME_ENABLE: 'off',
      MINIO_BROWSER: 'off',
    },
  });
  const endpoint = `http://${address}`;
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  const client = new S3Client({
    endpoint,
    region: 'us-east-1',
    credentials: KEYS,
    forcePathStyle: true,
  });
  const stop = async () => {
    client.destroy();
    if (server.kill('SIGKILL')) await once(server, 'exit');
    rmSync(dir, { recursive: true, force: true });
  };
  await vi
    .waitFor(() => client.send(new ListBucketsCommand()), { timeout: 50_000, interval: 200 })
    .catch(async (error) => {
      await stop();
      throw error;
    });
  return { endpoint, client, stop };
}

/** @param intercept Returns true if it has taken the request, which then does not reach the server. */
export async function relayTo(
  endpoint: string,
  intercept: (asked: IncomingMessage, answer: ServerResponse) => boolean = () => false,
) {
  const seen: string[] = [];
  const relay = createServer((asked, answer) => {
    const { method, url, headers } = asked;
    seen.push(`${method} ${url}`);
    if (intercept(asked, answer)) return;
    const onward = request(endpoint + url, { method, headers }, (reply) => {
      reply.pipe(answer.writeHead(reply.statusCode as number, reply.headers));
    });
    asked.on('error', () => onward.destroy()).pipe(onward.on('error', () => answer.destroy()));
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  onTestFinished(() => relay.close().closeAllConnections());
  return { endpoint: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`, seen };
}
