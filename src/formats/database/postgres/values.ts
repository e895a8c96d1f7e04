/** Values as PostgreSQL writes them in a result, and as it reads them in `COPY`. */
import type { FieldDef } from 'pg';
import type { FieldType } from '../../../table/field.js';
import type { Batches, ResultCell, ColumnToFill } from '../database.js';
import { parseInterval, signedParts, withOneSign } from '../intervals.js';

interface Reading {
  readonly types: readonly FieldType[];
  readonly cell?: (text: string) => ResultCell;
}

const INTEGER: Reading = { types: ['integer'] };
const NUMBER: Reading = { types: ['number'], cell: (text) => text.replace('Infinity', 'INF') };
const JSON_TEXT: Reading = { types: ['object', 'array'] };
const DATETIME: Reading = {
  types: ['datetime'],
  cell: (text) => text.replace(' ', 'T').replace(/\+00$/, 'Z'),
};
const NUMERIC = 1700;

/** By the id of the type, which is the same on every server. */
const READINGS: ReadonlyMap<number, Reading> = new Map<number, Reading>([
  [16 /* boolean */, { types: ['boolean'], cell: (text) => String(text === 't') }],
  [17 /* bytea */, { types: ['string'], cell: (text) => Buffer.from(text.slice(2), 'hex') }],
  [20 /* bigint */, INTEGER],
  [21 /* smallint */, INTEGER],
  [23 /* integer */, INTEGER],
  [114 /* json */, JSON_TEXT],
  [700 /* real */, NUMBER],
  [701 /* double precision */, NUMBER],
  [1042 /* character */, { types: ['string'], cell: (text) => text.replace(/(?<! ) +$/, '') }],
  [1082 /* date */, { types: ['date'] }],
  [1083 /* time */, { types: ['time'] }],
  [1114 /* timestamp */, DATETIME],
  [1184 /* timestamptz */, DATETIME],
  [1186 /* interval */, { types: ['duration'], cell: withOneSign }],
  [1266 /* timetz */, { types: ['time'], cell: (text) => text.replace(/[+-]\d\d$/, '$&:00') }],
  [NUMERIC, NUMBER],
  [3802 /* jsonb */, JSON_TEXT],
]);

const TEXT_TYPES = [19 /* name */, 25 /* text */, 1042 /* character */, 1043 /* varchar */];

export function holdsText({ dataTypeID }: FieldDef): boolean {
  return TEXT_TYPES.includes(dataTypeID);
}

export function readingOf({ dataTypeID, dataTypeModifier }: FieldDef): Reading {
  const hasNoPlaces = dataTypeModifier > 0 && (dataTypeModifier - 4) % 65_536 === 0;
  if (dataTypeID === NUMERIC && hasNoPlaces) return { types: ['integer', 'number'] };
  return READINGS.get(dataTypeID) ?? { types: ['string'] };
}

const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
};

function copyCell(cell: string | null, { type }: ColumnToFill): string {
  if (cell === null) return '\\N';
  if (type.kind === 'bytes') return `\\\\x${Buffer.from(cell, 'base64').toString('hex')}`;
  const interval = type.kind === 'interval' ? parseInterval(cell) : undefined;
  if (interval !== undefined) return signedParts(interval);
  if (type.kind !== 'text' && type.kind !== 'other' && type.kind !== 'interval') return cell;
  return cell.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character]);
}

export function* copyText(slots: readonly ColumnToFill[], batches: Batches): Generator<string> {
  for (const batch of batches) {
    yield batch
      .map((row) => `${row.map((cell, i) => copyCell(cell, slots[i])).join('\t')}\n`)
      .join('');
  }
}
