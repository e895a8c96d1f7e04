/** What passes between a step and its threads. Values cross as text, which loses no digit. */
import { plainParser } from '../../schema/parse.js';
import { typeOfValue } from '../../schema/value-type.js';
import type { Field, FieldType } from '../../table/field.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import type { FunctionEffects } from '../../ops/edit/row-function.js';

export interface Task {
  readonly fields: readonly Field[];
  /** The cells of each field. */
  readonly columns: readonly (readonly (string | null)[])[];
  readonly rowCount: number;
}

/** `undefined` stands for a key that was removed. */
export type Packed = readonly [type: FieldType, text: string] | null | undefined;

export interface EditedRows {
  /** The changes to each row, up to the one that failed. */
  readonly rows: readonly (readonly (readonly [name: string, value: Packed])[])[];
  readonly outcome: FunctionEffects;
  readonly failure?: { code: string; message: string; hint: string | undefined };
}

export function pack(value: Value | undefined): Packed {
  return value === null || value === undefined ? value : [typeOfValue(value), valueText(value)];
}

export function unpackValue(packed: Packed): Value | undefined {
  return packed && (plainParser({ name: '', type: packed[0] })(packed[1]) ?? packed[1]);
}
