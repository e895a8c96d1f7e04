import type { Field, FieldType } from '../../table/field.js';
import type { Value } from '../../values/value.js';
import { type CellParser, scalarParser } from '../parse-scalar.js';
import { badProperty, choiceOption, keeping, textOption, type TypeRules } from './rules.js';

const ITEM_TYPES = ['string', 'integer', 'number', 'boolean', 'date', 'time', 'datetime'] as const;

const itemTypeOf = (field: Field): FieldType => choiceOption(field, 'itemType', ITEM_TYPES);

export function delimiterOf(field: Field): string {
  const delimiter = textOption(field, 'delimiter') ?? ',';
  if (delimiter === '') throw badProperty('delimiter', 'one or more characters', delimiter);
  return delimiter;
}

export function listParser(field: Field): CellParser {
  const [delimiter, itemType] = [delimiterOf(field), itemTypeOf(field)];
  const parse = scalarParser(itemType);
  return (text) => {
    const texts = text === '' ? [] : text.split(delimiter);
    const items: (Value | undefined)[] =
      itemType === 'string' ? texts : texts.map((item) => parse(item.trim()));
    return items.every((item): item is Value => item !== undefined) ? items : undefined;
  };
}

/** Items may hold commas, so a list keeps its own delimiter, and the field goes on naming it. */
export const listType: TypeRules = {
  options: ['format'],
  caster: (field) => keeping(listParser(field)),
  noun: (field) => `a list of ${itemTypeOf(field)} items`,
  hint: (_, field) => (field.delimiter ? undefined : 'Name another separator with --delimiter'),
};
