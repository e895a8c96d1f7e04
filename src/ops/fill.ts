/** `{field}` and `{__rownum}` in text that may have other braces too, as JSON and commands do. */
import { compileTemplate } from '../expressions/format/template.js';
import { parseTemplate } from '../expressions/format/placeholders.js';
import { fieldNames, type Resource, unknownField } from '../table/resource.js';
import type { Gapped } from '../table/templates.js';
import { TableRow } from './table-row.js';

const ROW_NUMBER = '__rownum';
const PIECE = /\{\{|\}\}|\{([^{}]+)\}|[^{}]+|[{}]/g;

function slotName(slot: string, names: readonly string[]): string {
  return names.includes(slot) ? slot : slot.replace(/(?:![rsa])?(?::[^:]*)?$/, '');
}

/**
 * Finds the `{field}` slots of a text. Other braces stay as they are, but a single unknown word in
 * braces is an error, since it is probably a misspelt field.
 */
export function readGapped(text: string, resource: Resource): Gapped {
  const names = [...fieldNames(resource), ROW_NUMBER];
  const [literals, slots]: string[][] = [[''], []];
  for (const [piece, slot] of text.matchAll(PIECE) as Iterable<[string, string?]>) {
    const last = literals.length - 1;
    if (slot !== undefined && names.includes(slotName(slot, names))) {
      slots.push(slot);
      literals.push('');
    } else if (slot !== undefined && /^[a-z_]\w*$/i.test(slot) && !literals[last].endsWith('$')) {
      const error = unknownField(slot, resource);
      error.hint = `${error.hint ?? ''} For the braces themselves, write {{${slot}}}.`;
      throw error;
    } else literals[last] += piece === '{{' || piece === '}}' ? piece[0] : piece;
  }
  return { literals, slots };
}

/** The gaps of a Python format string, where every pair of braces is one. */
export function formatGaps(text: string): Gapped {
  const [literals, slots]: string[][] = [[''], []];
  for (const part of parseTemplate(text)) {
    if (typeof part === 'string') literals[literals.length - 1] += part;
    else {
      slots.push(part.text);
      literals.push('');
    }
  }
  return { literals, slots };
}

class NumberedRow extends TableRow {
  override get(name: string): ReturnType<TableRow['get']> {
    return name === ROW_NUMBER ? this.index + 1 : super.get(name);
  }
}

/** The text of each slot in a row. A null cell gives nothing. */
export function slotFiller({ slots }: Gapped, resource: Resource): (row: number) => string[] {
  const templates = slots.map((slot) => compileTemplate(`{${slot}}`, fieldNames(resource)));
  const cursor = new NumberedRow(resource);
  return (row) => templates.map((template) => template.fill(cursor.at(row)));
}

export function fillGaps(
  { literals }: Pick<Gapped, 'literals'>,
  values: readonly string[],
): string {
  return literals.reduce((text, literal, i) => text + values[i - 1] + literal);
}
