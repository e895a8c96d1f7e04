import { DfsError, quote } from '../../base/errors.js';
import { count, groupDigits } from '../../base/words.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { Field, FieldType } from '../../table/field.js';
import type { Resource } from '../../table/resource.js';
import { writeZip, type ZipMember } from '../dump/zip.js';
import type { FileWriter, WriteOptions } from '../writer.js';
import { columnLetters } from './address.js';
import { shortNumberCell, textCell, typedCell } from './xlsx-cells.js';
import {
  MAIN_NAMESPACE,
  otherParts,
  SHEET_PATH,
  STYLE,
  STYLES_PATH,
  Styles,
  XLSX_MEDIATYPE,
  XML_START,
} from './xlsx-parts.js';

const [MOST_ROWS, MOST_COLUMNS] = [1_048_575, 16_384];
/** Packs three times faster than the usual level, into a file that is a tenth larger. */
const COMPRESSION_LEVEL = 4;
const CHUNK_CHARACTERS = 2 ** 17;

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

function* sheetXml(resource: Resource, styles: Styles, options: WriteOptions): Generator<Buffer> {
  const readers = resource.columns.map((column) => new ColumnReader(column));
  const starts = readers.map((_, i) => `<c r="${columnLetters(i)}`);
  const asText = new Map<Field, number>();
  const cellOf = (reader: ColumnReader, row: number): string | undefined => {
    if (reader.isNull(row))
      return options.markers && reader.text(row) ? textCell(reader.text(row)) : undefined;
    const { type } = reader.field;
    if (type === 'number' || type === 'integer') {
      const i = reader.seek(row);
      const short = shortNumberCell(reader.cells, i, type === 'integer', styles);
      if (short !== undefined) return short;
    }
    const value = TYPED.has(type) ? reader.value(row) : reader.text(row);
    if (typeof value === 'string') return textCell(value);
    const cell = typedCell(value, styles);
    if (cell === undefined) asText.set(reader.field, (asText.get(reader.field) ?? 0) + 1);
    return cell ?? textCell(reader.text(row));
  };
  const rowOf = (row: number): string => {
    const number = `${row + 2}"`;
    let [cells, i] = ['', 0];
    try {
      for (; i < readers.length; i++) {
        const cell = cellOf(readers[i], row);
        if (cell !== undefined) cells += starts[i] + number + cell;
      }
    } catch (error) {
      const place = `${resource.name}, row ${row + 1}, field ${quote(readers[i].field.name)}`;
      throw error instanceof DfsError ? error.at(place) : error;
    }
    // A row with no cell at all would not be there.
    return `<row r="${row + 2}">${cells || `<c r="A${row + 2}"${textCell('')}`}</row>`;
  };
  const fields = readers.map(({ field }) => field);
  let chunk = sheetStart(fields, resource.rowCount);
  for (let row = 0; row < resource.rowCount; row++) {
    chunk += rowOf(row);
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(chunk);
    options.onRows(row + 1);
    chunk = '';
  }
  yield Buffer.from(`${chunk}</sheetData></worksheet>`);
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
  async writeFile(resource, path, options) {
    checkSize(resource);
    const styles = new Styles();
    const members = new Map<string, ZipMember>(
      otherParts(resource.name).map(([name, xml]) => [name, [Buffer.from(XML_START + xml)]]),
    );
    members.set(SHEET_PATH, sheetXml(resource, styles, options));
    members.set(STYLES_PATH, stylesXml(styles));
    await writeZip(path, members, COMPRESSION_LEVEL);
  },
};
