/** Finding the rows of a JSON document in one pass. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { suggest } from '../../base/suggest.js';
import { quoteSome } from '../../base/words.js';
import type { Value } from '../../values/value.js';
import type { ReadOptions } from '../reader.js';
import type { JsonStream } from './stream.js';

/** Objects below this depth are values, and not searched for rows. */
const DEEPEST_SEARCH = 8;
/** Members that say nothing about the data, so that leaving them out needs no note. */
const GEOJSON_MEMBERS = ['type', 'bbox'];
/** Where pandas and ERDDAP name the cells of rows that are lists. */
const HEADER_MEMBERS = ['columns', 'columnNames'];

type RowOptions = Pick<ReadOptions, 'property' | 'headers'>;

function* itemsOf(stream: JsonStream): Generator<Value> {
  for (let more = stream.open(']'); more; more = stream.next(']')) yield stream.row();
}

/** Whether a list comes next whose first item opens with one of these. */
function startsListOf(stream: JsonStream, openings: string): boolean {
  return stream.take((reader) => {
    if (reader.peek() !== '[') return false;
    const start = reader.position++;
    const first = reader.peek();
    if (first === '') reader.fail('a value');
    reader.position = start;
    return openings.includes(first);
  });
}

/** Goes through an object, and gives the items of the one list of rows that it holds. */
class RowSearch {
  found: string | undefined;
  /** The paths of everything else. */
  others: string[] = [];

  constructor(
    private readonly stream: JsonStream,
    private readonly options: RowOptions,
  ) {}

  /** Returns the object without its rows. */
  *search(path: readonly string[]): Generator<Value, Map<string, Value>> {
    const { stream } = this;
    const wanted = this.options.property;
    const object = new Map<string, Value>();
    for (let more = stream.open('}'); more; more = stream.next('}')) {
      const key = stream.key(object);
      const name = [...path, key].join('.');
      const leadsOn = wanted?.startsWith(`${name}.`) ?? path.length < DEEPEST_SEARCH;
      const isGeometry = key === 'geometry' && object.get('type') === 'Feature';
      if (name === wanted || (wanted === undefined && this.isRows(key, object))) {
        yield* this.header(path, object);
        yield* this.rows(name);
        object.set(key, null);
      } else if (leadsOn && !isGeometry && stream.peek() === '{') {
        object.set(key, yield* this.search([...path, key]));
      } else {
        this.others.push(name);
        if (wanted === undefined || HEADER_MEMBERS.includes(key)) object.set(key, stream.value());
        else stream.skip();
      }
    }
    return object;
  }

  private isRows(key: string, object: ReadonlyMap<string, Value>): boolean {
    const type = object.get('type');
    if (type === 'FeatureCollection') return key === 'features';
    return key !== 'coordinates' && startsListOf(this.stream, '{[');
  }

  private *header(path: readonly string[], object: ReadonlyMap<string, Value>): Generator<Value> {
    const key = HEADER_MEMBERS.find((each) => Array.isArray(object.get(each)));
    if (key === undefined || this.options.headers !== undefined) return;
    if (!startsListOf(this.stream, '[')) return;
    this.others = this.others.filter((name) => name !== [...path, key].join('.'));
    yield object.get(key) as Value;
  }

  private *rows(name: string): Generator<Value> {
    if (this.found !== undefined) {
      const message = `both ${quote(this.found)} and ${quote(name)} hold rows`;
      const hint = `Choose one, for example: --property=${name}`;
      throw new DfsError('ambiguous-rows', message, { hint });
    }
    this.found = name;
    if (this.stream.peek() === '[') yield* itemsOf(this.stream);
    else yield this.stream.value();
  }
}

function* rowsOfObject(stream: JsonStream, options: RowOptions, host: Host): Generator<Value> {
  const { property } = options;
  const search = new RowSearch(stream, options);
  stream.startRow();
  const object = yield* search.search([]);
  const { found, others } = search;
  if (property !== undefined) {
    if (found !== undefined) return;
    const hint = suggest(property, others, 'properties');
    throw new DfsError('unknown-property', `there is no property ${quote(property)}`, { hint });
  }
  if (found === undefined) {
    if (stream.peek() === '') host.note('took the whole document as one row (--property)');
    yield object;
    yield* valuesOf(stream);
    return;
  }
  const isGeoJson = object.get('type') === 'FeatureCollection';
  const left = others.filter((name) => !isGeoJson || !GEOJSON_MEMBERS.includes(name));
  if (isGeoJson && left.length === 0) return;
  const rest = left.length === 0 ? '' : ` and left out ${quoteSome(left)}`;
  host.note(`took the rows from ${quote(found)}${rest} (--property)`);
}

/** Values that follow each other, as in JSON Lines. A list of objects is as many rows. */
export function* valuesOf(stream: JsonStream): Generator<Value> {
  while (stream.peek() !== '') {
    if (startsListOf(stream, '{')) yield* itemsOf(stream);
    else yield stream.row();
  }
}

/** The items of the document's list, of the list at `property`, or of the only list of rows in it. */
export function* rowsOfDocument(
  stream: JsonStream,
  options: RowOptions,
  host: Host,
): Generator<Value> {
  const { property } = options;
  const first = stream.peek();
  if (first === '') host.note('the file is empty');
  else if (first === '{') yield* rowsOfObject(stream, options, host);
  else if (first !== '[') stream.fail('a list or an object');
  else if (property === undefined) yield* itemsOf(stream);
  else {
    const message = `there is no property ${quote(property)}, as the document is a list`;
    throw new DfsError('unknown-property', message, { hint: 'Leave out --property.' });
  }
  if (stream.peek() !== '')
    stream.fail('nothing more', 'If each line is a row, add --format=jsonl');
}
