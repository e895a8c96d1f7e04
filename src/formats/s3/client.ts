/** The way to an S3 server. Importing this file loads the AWS SDK. */
import { S3Client } from '@aws-sdk/client-s3';
import { quote, UsageError } from '../../base/errors.js';
import { explainS3Failure } from './failures.js';

export interface S3Options {
  readonly s3_endpoint_url?: string | undefined;
  /** Seconds of silence after which a request fails. */
  readonly http_timeout?: number | undefined;
}

export const DEFAULT_S3_TIMEOUT = 30;
/** AWS redirects from here to a bucket's own region, and other servers expect this one. */
const DEFAULT_REGION = 'us-east-1';

/** The last two are those of BCO-DMO's library and of tabulator. */
const ENDPOINT_VARIABLES = [
  'AWS_ENDPOINT_URL_S3',
  'AWS_ENDPOINT_URL',
  'LAMINAR_S3_HOST',
  'S3_ENDPOINT_URL',
];

/** Returns undefined if the SDK is to choose, by the user's profile or else AWS's own servers. */
export function namedEndpoint(
  option: string | undefined,
  variables: NodeJS.ProcessEnv,
): string | undefined {
  const variable = ENDPOINT_VARIABLES.find((name) => variables[name]);
  const [name, url] = option
    ? ['--s3_endpoint_url', option]
    : [variable, variable && variables[variable]];
  if (url === undefined || (/^https?:\/\//i.test(url) && URL.canParse(url))) return url;
  throw new UsageError('bad-argument', `${name}: expected an http(s) URL, got ${quote(url)}`, {
    hint: 'Write it as in https://s3.example.org:9000',
  });
}

async function connect(options: S3Options): Promise<{ client: S3Client; server: string }> {
  // The SDK's warning about the Node versions of its future releases is not one for dfs's users.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const { config } = new S3Client();
  const endpoint =
    namedEndpoint(options.s3_endpoint_url, process.env) ??
    (await config.serviceConfiguredEndpoint?.());
  const timeout = (options.http_timeout ?? DEFAULT_S3_TIMEOUT) * 1000;
  const client = new S3Client({
    // Few servers besides AWS's have a host name for each bucket.
    ...(endpoint !== undefined && { endpoint, forcePathStyle: true }),
    region: await config.region().catch(() => DEFAULT_REGION),
    followRegionRedirects: true,
    // Uploads carry an MD5 hash instead, which every server checks. Not all know the newer sums.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    requestHandler: { connectionTimeout: timeout, socketTimeout: timeout },
  });
  return { client, server: endpoint === undefined ? 'AWS' : new URL(endpoint).origin };
}

/** Runs `work` with a client. An error of the SDK is explained, with `url` as its place. */
export async function withS3<T>(
  url: string,
  options: S3Options,
  work: (client: S3Client) => Promise<T>,
): Promise<T> {
  const { client, server } = await connect(options);
  try {
    return await work(client);
  } catch (error) {
    throw explainS3Failure(error, url, server);
  } finally {
    client.destroy();
  }
}
