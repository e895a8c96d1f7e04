import type { Host } from '../base/host.js';
import type { Properties } from '../base/objects.js';
import type { Resource } from '../table/resource.js';

/** Takes the bytes of a file in order. It is done with them when it returns. */
export type Sink = (data: string | Uint8Array) => void;

/** DataFlows' options for a dump in Excel's format. */
export interface SheetOptions {
  /** The name of the sheet, if it is not to be that of the resource. */
  readonly sheetname?: string | undefined;
  /** A workbook whose other sheets the file is to have too. It need not exist yet. */
  readonly update_existing?: string | undefined;
}

export interface WriteOptions {
  readonly sheet?: SheetOptions | undefined;
  /** Whether a null is written as its marker, and not as the format's own empty cell. */
  readonly markers: boolean;
  /** The end of a row, in the formats that have a choice. */
  readonly lineEnd: '\n' | '\r\n';
  /** Says what the format cannot hold. */
  readonly note: Host['note'];
  /** Takes the number of rows written so far. */
  readonly onRows: (done: number) => void;
}

interface Format {
  readonly mediatype: string;
  /** Whether the format has no null of its own, so that a null is written as empty text. */
  readonly nullIsEmpty?: boolean;
  /** Whether a column can hold only values of its type, and so no markers. */
  readonly isTyped?: boolean;
  /** What a resource's descriptor must say for a reader to open the file. */
  describe?(options: Pick<WriteOptions, 'lineEnd'>): Properties;
}

/** A text format, which is written from start to end. */
export interface TextWriter extends Format {
  write(resource: Resource, sink: Sink, options: WriteOptions): void;
}

/** A binary format, whose library needs a file. Nothing is at `path` yet, and it has no ending. */
export interface FileWriter extends Format {
  writeFile(
    resource: Resource,
    path: string,
    options: WriteOptions,
    host: Host,
  ): void | Promise<void>;
}

export type Writer = TextWriter | FileWriter;
