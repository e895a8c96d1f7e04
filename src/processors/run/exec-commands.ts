/** The command that `exec` runs for each row. */
import { DfsError, quote } from '../../base/errors.js';
import { isPlainObject } from '../../base/objects.js';
import { compileCommand, type FilledCommand } from '../../expressions/command/index.js';
import {
  fillGaps,
  type Gapped,
  readGapped,
  slotFiller,
  TEMPLATE_PROPERTY,
} from '../../ops/fill.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { Column, Resource } from '../../table/resource.js';

/** Nothing for a row that has no command. */
export type CommandOf = (row: number) => FilledCommand | undefined;

export function commandsFromTemplate(resource: Resource, template: string): CommandOf {
  const gapped = readGapped(template, resource);
  const [fill, slotsOf] = [compileCommand(gapped.literals), slotFiller(gapped, resource)];
  return (row) => fill(slotsOf(row));
}

/** The values in a filled template, if only one set of values can have made the text. */
function valuesIn(text: string, gapped: Gapped): string[] | undefined {
  const { literals } = gapped;
  const split = (literalsInOrder: readonly string[], whole: string): string[] => {
    let at = literalsInOrder[0].length;
    return literalsInOrder.slice(1).map((literal, i) => {
      const start = at;
      const end =
        i === literals.length - 2 ? whole.length - literal.length : whole.indexOf(literal, at);
      at = end + literal.length;
      return whole.slice(start, end);
    });
  };
  const reverse = (each: string): string => each.split('').reverse().join('');
  const fromLeft = split(literals, text);
  const fromRight = split(literals.map(reverse).reverse(), reverse(text)).map(reverse).reverse();
  const agree = fromLeft.every((value, i) => value === fromRight[i]);
  return agree && fillGaps(gapped, fromLeft) === text ? fromLeft : undefined;
}

function templateOf({ field }: Column): Gapped | undefined {
  const template = field[TEMPLATE_PROPERTY];
  const isGapped =
    isPlainObject(template) && Array.isArray(template.literals) && Array.isArray(template.slots);
  return isGapped ? (template as unknown as Gapped) : undefined;
}

/** A field that was filled from a template is taken apart again, so that its values stay data. */
export function commandsFromField(resource: Resource, column: Column): CommandOf {
  const cells = new ColumnReader(column);
  const gapped = templateOf(column);
  const fill = gapped && compileCommand(gapped.literals);
  const slotsOf = gapped && slotFiller(gapped, resource);
  const currentValues = (row: number): string[] => {
    try {
      return slotsOf?.(row) ?? [];
    } catch {
      // A field of the template has been removed or renamed since.
      return [];
    }
  };
  return (row) => {
    if (cells.isNull(row)) return undefined;
    const text = cells.text(row);
    if (gapped === undefined || fill === undefined) return compileCommand([text])([]);
    const current = currentValues(row);
    const values =
      current.length > 0 && fillGaps(gapped, current) === text ? current : valuesIn(text, gapped);
    if (values !== undefined) return fill(values);
    const message = `cannot tell the data from the command in ${quote(text)}, as the row has changed since it was filled in`;
    throw new DfsError('unsafe-value', message, {
      hint: "Give the template to exec itself: --command='gzip {path}'",
    });
  };
}
