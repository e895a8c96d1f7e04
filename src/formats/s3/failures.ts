/** The SDK's errors in plain words. */
import { asDfsError, DfsError, messageOf, quote, systemCode } from '../../base/errors.js';
import { redactLocation, redactText } from '../../base/secrets.js';
import { parseS3 } from './address.js';

const SET_KEYS = 'Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE.';
const CHECK_SERVER = 'Check the address of the server in AWS_ENDPOINT_URL or --s3_endpoint_url.';

type Reason = readonly [message: string, hint?: string];

/** By the name of the SDK's error or the code of the system's. */
function reasonFor(kind: string, bucket: string, server: string): Reason | undefined {
  switch (kind) {
    case 'NoSuchBucket':
      return [`${server} has no bucket ${quote(bucket)}`, 'Check its name. dfs makes no buckets.'];
    case 'InvalidAccessKeyId':
      return [`${server} does not know the access key`, SET_KEYS];
    case 'SignatureDoesNotMatch':
      return ['the secret key does not fit the access key', SET_KEYS];
    case 'ExpiredToken':
      return ['the credentials have expired', 'Sign in again, or renew AWS_SESSION_TOKEN.'];
    case 'AccessDenied':
      return [
        `${server} denies access`,
        "Check the name, and what the bucket's policy allows these credentials.",
      ];
    case 'ECONNREFUSED':
      return [`${server} refused the connection`, CHECK_SERVER];
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return [`the name of ${server} could not be looked up`, CHECK_SERVER];
    case 'ECONNRESET':
    case 'EPIPE':
      return [`the connection to ${server} was cut off, or stayed silent for too long`];
    case 'TimeoutError':
      return [`${server} stayed silent for too long`];
    default:
      return undefined;
  }
}

function credentialsReason(error: unknown): Reason {
  const isNone = messageOf(error).includes('from any providers');
  const detail = isNone ? '' : ` (${redactText(messageOf(error))})`;
  return [`found no credentials for S3${detail}`, SET_KEYS];
}

export function s3ErrorName(error: unknown): string {
  return error instanceof Error ? error.name : '';
}

/** @param server What to call the server. It holds no secrets. */
export function explainS3Failure(error: unknown, url: string, server: string): DfsError {
  const known = asDfsError(error);
  if (known.code !== 'unexpected') return known;
  const [name, { bucket }] = [s3ErrorName(error), parseS3(url)];
  const status = (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;
  const said = redactText(messageOf(error).split('\n')[0]);
  const [message, hint] =
    name === 'CredentialsProviderError'
      ? credentialsReason(error)
      : (reasonFor(systemCode(error) ?? '', bucket, server) ??
        reasonFor(name, bucket, server) ?? [
          status === undefined
            ? `the request to ${server} failed (${said})`
            : `${server} answered ${status} (${said})`,
        ]);
  return new DfsError('s3-failed', message, { hint, cause: error }).at(redactLocation(url));
}
