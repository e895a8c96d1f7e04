import { DfsError, quote } from '../../base/errors.js';
import { Decimal } from '../../values/decimal.js';
import { JsonReader } from '../../values/json-read.js';
import type { Value } from '../../values/value.js';
import { MAX_ROW_BYTES, rowTooLong } from '../limits.js';

/** What is read this near the end of the text so far may be the start of something longer. */
const MARGIN = 16;
/** Below this depth, a value that is skipped is parsed whole. */
const DEEPEST_SKIP = 3;
const INCOMPLETE = new Error('more text is needed');
/** No JSON, but Python and many others write them. */
const NOT_FINITE = ['NaN', 'Infinity', '-Infinity'];

interface Place {
  readonly line: number;
  readonly column: number;
}

function breakFrom(text: string, start: number): number {
  const at = text.indexOf('\n', start);
  return at < 0 ? text.length : at;
}

/** The line on which the row that was given last starts. The reader of a file keeps it up to date. */
export interface RowStart {
  line: number;
}

/** Reads the part of a file that starts at `start`. */
class PartReader extends JsonReader {
  private nextBreak = -1;
  private breaksPassed = 0;

  constructor(
    text: string,
    private readonly start: Place,
    private readonly isLast: boolean,
    private readonly renamesKeys: boolean,
  ) {
    super(text);
  }

  get here(): Place {
    const before = this.text.slice(0, this.position);
    let { line } = this.start;
    for (let at = -1; (at = before.indexOf('\n', at + 1)) >= 0;) line++;
    const lineStart = line === this.start.line ? -this.start.column : before.lastIndexOf('\n');
    return { line, column: before.length - lineStart };
  }

  /** The same as `here.line`, for a caller that asks at every row and only moves forward. */
  get line(): number {
    const { text, position } = this;
    if (this.nextBreak < 0) this.nextBreak = breakFrom(text, 0);
    for (; this.nextBreak < position; this.breaksPassed++)
      this.nextBreak = breakFrom(text, this.nextBreak + 1);
    return this.start.line + this.breaksPassed;
  }

  get isNearEnd(): boolean {
    return !this.isLast && this.position + MARGIN > this.text.length;
  }

  override fail(expected: string): never {
    if (this.isNearEnd) throw INCOMPLETE;
    return super.fail(expected);
  }

  override place(): string {
    const { line, column } = this.here;
    return `line ${line}, column ${column}`;
  }

  protected override unclosedText(): never {
    if (!this.isLast) throw INCOMPLETE;
    return super.unclosedText();
  }

  override repeatedKey(key: string, object: ReadonlyMap<string, Value>): string {
    if (!this.renamesKeys) {
      const hint = `To keep both, the later as ${quote(`${key} (2)`)}, add --deduplicate_headers`;
      const message = `the key ${quote(key)} comes twice in one object`;
      throw new DfsError('duplicate-key', message, { hint }).at(this.place());
    }
    let n = 2;
    while (object.has(`${key} (${n})`)) n++;
    return `${key} (${n})`;
  }

  protected override scalar(): Value {
    for (const word of NOT_FINITE) {
      if (!this.text.startsWith(word, this.position)) continue;
      this.position += word.length;
      return new Decimal(Number(word));
    }
    return super.scalar();
  }
}

/** JSON of any length, read a value at a time. */
export class JsonStream {
  private reader: PartReader;

  constructor(
    private readonly chunks: Iterator<string>,
    private readonly renamesKeys = false,
    private readonly rowStart: RowStart = { line: 1 },
  ) {
    this.reader = new PartReader('', { line: rowStart.line, column: 1 }, false, renamesKeys);
  }

  /** Runs `step`, and again from the same spot with more text as long as it comes to the end. */
  take<T>(step: (reader: JsonReader) => T): T {
    for (;;) {
      const { reader } = this;
      const start = reader.position;
      try {
        const result = step(reader);
        if (!reader.isNearEnd) return result;
      } catch (error) {
        if (error !== INCOMPLETE) throw error;
      }
      reader.position = start;
      this.readOn();
    }
  }

  peek(): string {
    return this.take((reader) => reader.peek());
  }

  value(depth = 0): Value {
    return this.take((reader) => reader.value(depth));
  }

  /** Notes that the value which comes next may be a row. */
  startRow(): void {
    this.peek();
    this.rowStart.line = this.reader.line;
  }

  row(): Value {
    this.startRow();
    return this.value();
  }

  /** Takes the character if it comes next. */
  private accept(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.reader.position++;
    return isNext;
  }

  fail(expected: string, hint?: string): never {
    try {
      return this.take((reader) => reader.fail(expected));
    } catch (error) {
      if (error instanceof DfsError) error.hint ??= hint;
      throw error;
    }
  }

  /** Enters an array or object, and says whether it has a member. */
  open(close: ']' | '}'): boolean {
    this.accept(close === ']' ? '[' : '{');
    return !this.accept(close);
  }

  /** After a member: whether another follows. */
  next(close: ']' | '}'): boolean {
    if (this.accept(',')) return true;
    return this.accept(close) ? false : this.fail(`"," or "${close}"`);
  }

  /** The key of the next member of `object`. */
  key(object: ReadonlyMap<string, Value> = new Map()): string {
    if (this.peek() !== '"') this.fail('a key in double quotes');
    const key = this.value() as string;
    if (!this.accept(':')) this.fail('":"');
    return object.has(key) ? this.reader.repeatedKey(key, object) : key;
  }

  /** Passes over a value, which may be another list of rows and too long to hold. */
  skip(depth = 0): void {
    const first = depth < DEEPEST_SKIP ? this.peek() : '';
    const close = first === '[' ? ']' : '}';
    if (first !== '[' && first !== '{') this.value(depth);
    else {
      for (let more = this.open(close); more; more = this.next(close)) {
        if (first === '{') this.key();
        this.skip(depth + 1);
      }
    }
  }

  private readOn(): void {
    const { reader } = this;
    const parts = [reader.text.slice(reader.position)];
    if (parts[0].length >= MAX_ROW_BYTES) throw rowTooLong(reader.here.line);
    // Doubling what is held keeps the repeated attempts at a long value linear in all.
    const wanted = Math.min(parts[0].length, MAX_ROW_BYTES - parts[0].length);
    let isLast = false;
    for (let added = 0; added <= wanted && !isLast;) {
      const next = this.chunks.next();
      if (next.done) isLast = true;
      else added += parts[parts.push(next.value) - 1].length;
    }
    this.reader = new PartReader(parts.join(''), reader.here, isLast, this.renamesKeys);
  }
}
