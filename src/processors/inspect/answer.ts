/** What the looks that answer on stdout share: choosing a table, and writing a table as the answer. */
import { count, quoteSome } from '../../base/words.js';
import type { Context, OutputFormat } from '../../engine/context.js';
import { writeTable } from '../../formats/output.js';
import { matchFields } from '../../params/names.js';
import { optional } from '../../params/param.js';
import {
  type ResourceSelector,
  resourceSelector,
  selectResources,
} from '../../params/resources.js';
import { type NewField, ValueWriter } from '../../schema/value-writer.js';
import { isNumberField } from '../../table/field.js';
import type { Package } from '../../table/package.js';
import { newResource, type Resource } from '../../table/resource.js';
import { harmless } from '../../terminal/harmless.js';
import { drawTable, type Table } from '../../terminal/table.js';
import { UnfittedTable } from '../../terminal/unfitted.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';

export const oneResource = optional(
  resourceSelector,
  'The resource to look at, by name or position. By default, the last that has the fields.',
  { aliases: ['resources'] },
);

/** The resource that a look is about. Where there was a choice, a note says which it is. */
export function resourceToLookAt(
  pkg: Package,
  selector: ResourceSelector,
  fields: readonly string[],
  context: Context,
): Resource {
  const resources = selectResources(pkg, selector);
  const matches = fields.map((field) => matchFields(resources, [field]));
  const fitting = resources.filter((each) => matches.every((names) => names.get(each)?.length));
  const chosen = fitting.pop() ?? resources[resources.length - 1];
  if (fitting.length > 0) {
    const others = quoteSome(fitting.map(({ name }) => name));
    context.note(`looking at ${chosen.name}; --resource chooses among the others: ${others}`);
  }
  return chosen;
}

export function sizeOfResource({ name, rowCount, columns }: Resource): string {
  return `${harmless(name)}: ${count(rowCount, 'row')}, ${count(columns.length, 'field')}`;
}

/** Whether a person reads the answer on a terminal, where it must be short and fit the width. */
export function isForTerminal({ format, screen }: Context): boolean {
  return format === 'text' && screen.width !== Infinity;
}

/** A value in a list of values. Quotes show what would not be seen: an empty text, or outer spaces. */
export function visibleValue(text: string): string {
  return text === '' || text !== text.trim() ? `"${text}"` : text;
}

export function printTable(table: Table, context: Context): Promise<void> {
  const text = isForTerminal(context)
    ? drawTable(table, context.screen)
    : new UnfittedTable().draw(table);
  return text.then(context.print);
}

/** An answer that is small enough to hold in memory. */
export interface Listing {
  readonly fields: readonly NewField[];
  readonly rows: readonly (readonly Value[])[];
}

/** The lines about several resources as one listing, in which each line starts with its resource. */
export function listingOfAll(
  fields: Listing['fields'],
  parts: readonly { readonly name: string; readonly rows: Listing['rows'] }[],
): Listing {
  if (parts.length === 1) return { fields, rows: parts[0].rows };
  return {
    fields: [{ name: 'resource', type: 'string' }, ...fields],
    rows: parts.flatMap(({ name, rows }) => rows.map((row) => [name, ...row])),
  };
}

export function outputListing(
  { fields, rows }: Listing,
  format: Exclude<OutputFormat, 'text'>,
  context: Context,
): Promise<void> {
  const columns = fields.map((field, i) => {
    const writer = new ValueWriter(field);
    for (const row of rows) writer.push(row[i]);
    return writer.finish();
  });
  return writeTable(newResource('', columns), format, context.output);
}

/** Writes the listing in the format that `-o` asks for, or as aligned text. */
export function answerWith(listing: Listing, context: Context): Promise<void> {
  if (context.format !== 'text') return outputListing(listing, context.format, context);
  const columns = listing.fields.map(({ name, type = 'string' }) => ({
    header: [{ text: name, style: 'bold' }] as const,
    align: isNumberField({ type }) ? ('right' as const) : undefined,
  }));
  const rows = listing.rows.map((row) => row.map((value) => valueText(value ?? '')));
  return printTable({ columns, rows }, context);
}
