import type { Host } from '../../base/host.js';
import { count, quoteSome } from '../../base/words.js';
import { declaredMarkers } from '../../schema/missing.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { openText } from '../text/decode.js';
import { type AlignedLine, readAligned } from './lines.js';
import { readSeabirdHeader, type SeabirdHeader } from './seabird-header.js';
import { cutByWidths } from './widths.js';

const WIDTH = 11;
/** Sea-Bird's software runs on Windows, and writes the theta of `sigma-é00` as one byte. */
const CODE_PAGE = 'windows-1252';

/** A value that fills its width touches the one before. Other programs write other widths. */
function cutValues(text: string, columns: number): string[] {
  const values = text.trim().split(/\s+/);
  const isAligned = text.trimEnd().length % WIDTH === 0;
  return values.length < columns && isAligned ? cutByWidths(text, [WIDTH]) : values;
}

function namesOf({ columns }: SeabirdHeader, options: ReadOptions, host: Host): readonly string[] {
  const given = [options.headers].flat().filter((each) => typeof each === 'string');
  const names = given.length > 0 ? given : columns.map(({ name }) => name);
  const seen = new Set<string>();
  const repeated = new Set(names.filter((name) => seen.size === seen.add(name).size));
  if (repeated.size > 0 && options.deduplicate_headers === undefined)
    host.note(`numbered the fields named ${quoteSome([...repeated])} (--deduplicate_headers)`);
  return names;
}

function described(table: RawTable, header: SeabirdHeader): RawTable {
  const columns = table.resource.columns.map((column, i) => {
    const description = header.columns.at(i)?.description;
    return description ? { ...column, field: { ...column.field, description } } : column;
  });
  return { ...table, resource: { ...table.resource, columns } };
}

/** A dump writes a null as an empty cell, so the flag becomes one only if the user says so. */
function noteFlags(flag: string, cells: number, options: ReadOptions, host: Host): void {
  const { missing_values: markers = [], override_schema: schema = {} } = options;
  if (cells === 0 || [...markers, ...declaredMarkers({}, schema)].includes(flag)) return;
  host.note(`kept the bad_flag as a value in ${count(cells, 'cell')} (--missing_values=${flag})`);
}

/** A converted cast of a Sea-Bird CTD: a header that names the columns, then their values. */
export default async function readSeabird(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const file = await openText(source, options, host, CODE_PAGE);
  const header = readSeabirdHeader(file);
  const headers = namesOf(header, options, host);
  const { width, deduplicate_headers = true } = options;
  let flagged = 0;
  const cut = ({ text }: AlignedLine): string[] => {
    const cells = width ? cutByWidths(text, width) : cutValues(text, headers.length);
    for (const cell of cells) if (cell.trim() === header.badFlag) flagged++;
    return cells;
  };
  const layout = { file, cut, headerLines: header.lineCount };
  const table = readAligned(
    layout,
    { ...options, headers, deduplicate_headers, strip: true },
    host,
  );
  if (header.badFlag !== undefined) noteFlags(header.badFlag, flagged, options, host);
  return described(table, header);
}
