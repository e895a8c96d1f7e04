import type { Host } from '../../base/host.js';
import { quoteSome } from '../../base/words.js';
import type { Value } from '../../values/value.js';
import { stripText } from '../grid/cell-text.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { RecordTable } from '../records.js';
import { piecesOf } from '../text/pieces.js';
import { headOf } from '../text/text-file.js';
import { dataAttributes, findRows, type Outline, outlineOf } from './outline.js';
import { rangeWithoutSheet } from '../workbook/range.js';
import { openXml } from './open.js';
import { localName, parseXml, type XmlHandler } from './parser.js';

const EXCEL_XML = /<(?:\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet/;

interface Element {
  readonly outline: Outline;
  readonly attributes: [name: string, value: string][];
  readonly parts: Map<string, Value>;
  text: string;
}

/** The attributes, the children and any text of its own. */
function recordOf({ outline, attributes, parts }: Element, text: string): Map<string, Value> {
  const record = new Map<string, Value>();
  const isTaken = (name: string): boolean => outline.children.has(name) || record.has(name);
  for (const [name, value] of attributes) {
    record.set(isTaken(localName(name)) ? `@${name}` : localName(name), value);
  }
  for (const [name, value] of parts) record.set(name, value);
  if (stripText(text) !== '') record.set(isTaken(outline.name) ? '#text' : outline.name, text);
  return record;
}

/** `<depth unit="m">5</depth>` gives its parent `depth` and `depth@unit`. */
function addPart(parts: Map<string, Value>, element: Element, text: string): void {
  const { name, repeats, hasParts, children } = element.outline;
  const isNested = children.size > 0 || (repeats && hasParts);
  const record = isNested ? recordOf(element, text) : undefined;
  const value = record?.size ? record : isNested || text === '' ? null : text;
  if (!repeats) parts.set(name, value);
  else if (parts.has(name)) (parts.get(name) as Value[]).push(value);
  else parts.set(name, [value]);
  if (!isNested) for (const [key, each] of element.attributes) parts.set(`${name}@${key}`, each);
}

function rowCollector(
  document: Outline,
  rows: Outline,
  records: RecordTable,
  strips: boolean,
  mixed: Set<string>,
): XmlHandler {
  const open: Element[] = [];
  let outline = document;
  return {
    open(name, attributes) {
      outline = outline.children.get(name) as Outline;
      if (outline !== rows && open.length === 0) return;
      open.push({ outline, attributes: dataAttributes(attributes), parts: new Map(), text: '' });
    },
    text(text) {
      if (open.length > 0) open[open.length - 1].text += text;
    },
    close() {
      outline = outline.parent as Outline;
      const element = open.pop();
      if (element === undefined) return;
      const text = strips ? stripText(element.text) : element.text;
      if (element.parts.size > 0 && stripText(text) !== '') mixed.add(element.outline.name);
      if (open.length === 0) records.add(recordOf(element, text));
      else addPart(open[open.length - 1].parts, element, text);
    },
    isDone: () => records.isFull,
  };
}

/** Reads the file twice: to find the elements that are rows, and then to collect them. */
export default async function readXml(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const file = await openXml(source, options, host);
  if (EXCEL_XML.test(headOf(file).toString())) {
    const { default: readWorkbook } = await import('../workbook/read.js');
    return readWorkbook({ ...source, path: file.path }, { ...options, encoding: 'utf-8' }, host);
  }
  if (options.range !== undefined) throw rangeWithoutSheet();
  const document = outlineOf(piecesOf(file, source.label, host));
  const [root] = document.children.values();
  const records = new RecordTable({ ...options, infer_strategy: 'full' });
  if (root?.hasParts) {
    const rows = findRows(root, options.property, host);
    const mixed = new Set<string>();
    const collector = rowCollector(document, rows, records, options.strip !== false, mixed);
    parseXml(piecesOf(file, source.label, host), collector);
    if (mixed.size > 0)
      host.note(`took the text of ${quoteSome([...mixed])} apart from the elements within it`);
  }
  return records.finish();
}
