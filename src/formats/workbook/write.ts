import { existsSync } from 'node:fs';
import { DfsError, quote } from '../../base/errors.js';
import { count, groupDigits } from '../../base/words.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { Field, FieldType } from '../../table/field.js';
import { rowInWords } from '../../table/lineage/source-lines.js';
import type { Resource } from '../../table/resource.js';
import { writeZip, type ZipMember } from '../dump/zip.js';
import type { FileWriter, WriteOptions } from '../writer.js';
import { columnLetters } from './address.js';
import { textCell, typedCell } from './xlsx-cells.js';
import {
  MAIN_NAMESPACE,
  otherParts,
  SHEET_PATH,
  sheetName,
  STYLE,
  STYLES_PATH,
  Styles,
  XLSX_MEDIATYPE,
  XML_START,
} from './xlsx-parts.js';
import { type UsualCellWriter, usualNumberWriter, writeUsualText } from './xlsx-usual-cells.js';
import { XmlBytes } from './xml-bytes.js';

const [MOST_ROWS, MOST_COLUMNS] = [1_048_575, 16_384];
/** Packs nearly four times faster than the usual level, into a file that is a sixth larger. */
const COMPRESSION_LEVEL = 2;
const CHUNK_BYTES = 2 ** 18;

/** The types that a spreadsheet has, each with the values of it that a spreadsheet has not. */
const TYPED = new Map<FieldType, string>([
  ['boolean', ''],
  ['integer', 'Excel keeps 15 digits'],
  ['year', 'Excel keeps 15 digits'],
  ['number', 'Excel keeps 15 digits and has no NaN, INF or -0'],
  ['date', 'Excel has no sure dates before March 1900'],
  ['time', 'Excel has no zones or microseconds'],
  ['datetime', 'Excel has no zones, microseconds or sure dates before March 1900'],
  ['duration', 'Excel has no durations that are negative, or hold months, years or microseconds'],
]);

function checkSize({ name, rowCount, columns }: Resource): void {
  const refuse = (size: string, most: number): DfsError =>
    new DfsError(
      'past-limit',
      `${name} has ${size}, and an xlsx sheet holds ${groupDigits(most)}`,
      {
        hint: 'CSV and Parquet have no such limit.',
      },
    );
  if (rowCount > MOST_ROWS) throw refuse(count(rowCount, 'row'), MOST_ROWS);
  if (columns.length > MOST_COLUMNS) throw refuse(count(columns.length, 'field'), MOST_COLUMNS);
}

/**
 * A frozen header, and columns wide enough that no number or date shows as ####. The dimension is
 * what streaming readers fill a row up to when its last cells are empty.
 */
function sheetStart(fields: readonly Field[], rowCount: number): string {
  const pane = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const widths = fields.map(({ name, type }, i) => {
    const width = Math.min(40, Math.max(name.length + 2, type === 'datetime' ? 24 : 18));
    return `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`;
  });
  const names = fields.map(
    ({ name }, i) => `<c r="${columnLetters(i)}1"${textCell(name, STYLE.header)}`,
  );
  return [
    `${XML_START}<worksheet ${MAIN_NAMESPACE}>`,
    `<dimension ref="A1:${columnLetters(Math.max(0, fields.length - 1))}${rowCount + 1}"/>`,
    `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`,
    widths.length === 0 ? '' : `<cols>${widths.join('')}</cols>`,
    `<sheetData><row r="1">${names.join('')}</row>`,
  ].join('');
}

function usualWriterFor(type: FieldType, styles: Styles): UsualCellWriter | undefined {
  if (type === 'number' || type === 'integer') return usualNumberWriter(type, styles);
  return TYPED.has(type) ? undefined : writeUsualText;
}

function* sheetXml(resource: Resource, styles: Styles, options: WriteOptions): Generator<Buffer> {
  const readers = resource.columns.map((column) => new ColumnReader(column));
  const fields = readers.map(({ field }) => field);
  const usualWriters = fields.map(({ type }) => usualWriterFor(type, styles));
  const starts = fields.map((_, i) => `<c r="${columnLetters(i)}`);
  const asText = new Map<Field, number>();
  const out = new XmlBytes(CHUNK_BYTES);
  const cellOf = (reader: ColumnReader, row: number): string => {
    const isTyped = TYPED.has(reader.field.type) && !reader.isNull(row);
    const value = isTyped ? reader.value(row) : reader.text(row);
    if (typeof value === 'string') return textCell(value);
    const cell = typedCell(value, styles);
    if (cell === undefined) asText.set(reader.field, (asText.get(reader.field) ?? 0) + 1);
    return cell ?? textCell(reader.text(row));
  };
  const writeCell = (column: number, row: number, number: string): void => {
    const reader = readers[column];
    const i = reader.seek(row);
    const isNull = reader.cells.isNull(i);
    if (isNull && !(options.markers && reader.text(row))) return;
    out.markup(starts[column]);
    out.markup(number);
    if (isNull || usualWriters[column]?.(reader.cells, i, out) !== true)
      out.text(cellOf(reader, row));
  };
  const writeRow = (row: number): void => {
    const number = `${row + 2}"`;
    out.markup(`<row r="${number}>`);
    const before = out.length;
    let column = 0;
    try {
      for (; column < readers.length; column++) writeCell(column, row, number);
    } catch (error) {
      const place = `${resource.name}, ${rowInWords(resource, row)}, field ${quote(fields[column].name)}`;
      throw error instanceof DfsError ? error.at(place) : error;
    }
    // A row with no cell at all would not be there.
    if (out.length === before) out.markup(`<c r="A${number}${textCell('')}`);
    out.markup('</row>');
  };
  out.text(sheetStart(fields, resource.rowCount));
  for (let row = 0; row < resource.rowCount; row++) {
    writeRow(row);
    if (!out.isFull) continue;
    yield out.take();
    options.onRows(row + 1);
  }
  out.markup('</sheetData></worksheet>');
  yield out.take();
  options.onRows(resource.rowCount);
  for (const [{ name, type }, total] of asText) {
    options.note(
      `${resource.name}: wrote ${count(total, 'cell')} of ${quote(name)} as text: ${TYPED.get(type)}`,
    );
  }
}

/** It comes after the sheet, whose cells say which styles there are. */
function* stylesXml(styles: Styles): Generator<Buffer> {
  yield Buffer.from(XML_START + styles.toXml());
}

export const xlsxWriter: FileWriter = {
  mediatype: XLSX_MEDIATYPE,
  async writeFile(resource, path, options, host) {
    checkSize(resource);
    const styles = new Styles();
    const chunks = sheetXml(resource, styles, options);
    const { sheetname, update_existing: existing } = options.sheet ?? {};
    const name = sheetName(sheetname || resource.name);
    if (sheetname && name !== sheetname)
      options.note(`Excel allows no sheet name ${quote(sheetname)}, so it is ${quote(name)}`);
    if (existing && existsSync(existing)) {
      const { workbookWith } = await import('./xlsx-update.js');
      const updated = await workbookWith({ name, chunks, styles }, existing, host);
      return writeZip(path, updated, COMPRESSION_LEVEL);
    }
    const members = new Map<string, ZipMember>(
      otherParts(name).map(([part, xml]) => [part, [Buffer.from(XML_START + xml)]]),
    );
    members.set(SHEET_PATH, chunks);
    members.set(STYLES_PATH, stylesXml(styles));
    await writeZip(path, members, COMPRESSION_LEVEL);
  },
};
