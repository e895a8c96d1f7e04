/** One local file on its way to a bucket. Nobody can see it there before `publish`. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { posix } from 'node:path';
import {
  AbortMultipartUploadCommand,
  type CompletedPart,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  PutObjectCommand,
  type S3Client,
  UploadPartCommand,
} from '@aws-sdk/client-s3';
import { formatNamed, WRITERS } from '../writers.js';
import { parseS3 } from './address.js';

const SMALLEST_PART = 8 * 2 ** 20;
/** S3 takes no more parts than this for one object. */
const MOST_PARTS = 10_000;

export function partSize(fileSize: number): number {
  return Math.max(SMALLEST_PART, Math.ceil(fileSize / MOST_PARTS));
}

const OTHER_MEDIA_TYPES: ReadonlyMap<string, string> = new Map([
  ['gz', 'application/gzip'],
  ['zip', 'application/zip'],
  ['html', 'text/html'],
  ['svg', 'image/svg+xml'],
]);

async function mediaTypeOf(key: string): Promise<string> {
  const ending = posix.extname(key).slice(1).toLowerCase();
  const format = formatNamed(ending);
  const known = format && (await WRITERS[format]()).mediatype;
  return known ?? OTHER_MEDIA_TYPES.get(ending) ?? 'application/octet-stream';
}

export class Upload {
  readonly size: number;
  /** The numbers of the parts to send first. A small file has none, and goes in one request. */
  readonly partNumbers: readonly number[];
  isPublished = false;
  private readonly object: { readonly Bucket: string; readonly Key: string };
  private readonly parts: CompletedPart[] = [];
  private id: string | undefined;

  /** @param onSent Is told the size of each piece that has arrived. */
  constructor(
    private readonly client: S3Client,
    private readonly path: string,
    readonly url: string,
    private readonly onSent: (bytes: number) => void,
  ) {
    const { bucket, key } = parseS3(url);
    this.object = { Bucket: bucket, Key: key };
    this.size = statSync(path).size;
    const parts = Math.ceil(this.size / partSize(this.size));
    this.partNumbers = parts > 1 ? Array.from({ length: parts }, (_, i) => i + 1) : [];
  }

  /** This request is never cut short, since only its answer tells what there is to abort. */
  async begin(): Promise<void> {
    const request = { ...this.object, ContentType: await mediaTypeOf(this.object.Key) };
    this.id = (await this.client.send(new CreateMultipartUploadCommand(request))).UploadId;
  }

  async sendPart(number: number, abortSignal: AbortSignal): Promise<void> {
    const piece = await this.piece(number);
    const request = { ...this.object, ...piece, UploadId: this.id, PartNumber: number };
    const { ETag } = await this.client.send(new UploadPartCommand(request), { abortSignal });
    this.parts[number - 1] = { ETag, PartNumber: number };
    this.onSent(piece.Body.length);
  }

  async publish(): Promise<void> {
    const { client, object, id } = this;
    if (id === undefined) {
      const ContentType = await mediaTypeOf(object.Key);
      await client.send(new PutObjectCommand({ ...object, ...(await this.piece(1)), ContentType }));
      this.onSent(this.size);
    } else {
      const request = { ...object, UploadId: id, MultipartUpload: { Parts: this.parts } };
      await client.send(new CompleteMultipartUploadCommand(request));
    }
    this.isPublished = true;
  }

  /** Has the server drop the parts that it holds, which it would otherwise keep and charge for. */
  async abort(): Promise<void> {
    if (this.id === undefined || this.isPublished) return;
    await this.client.send(new AbortMultipartUploadCommand({ ...this.object, UploadId: this.id }));
  }

  private async piece(number: number): Promise<{ Body: Buffer; ContentMD5: string }> {
    const start = (number - 1) * partSize(this.size);
    const Body = Buffer.alloc(Math.min(partSize(this.size), this.size - start));
    const file = await open(this.path);
    try {
      const { bytesRead } = await file.read(Body, 0, Body.length, start);
      if (bytesRead < Body.length) throw new Error(`${this.path} has been cut short`);
    } finally {
      await file.close();
    }
    return { Body, ContentMD5: createHash('md5').update(Body).digest('base64') };
  }
}
