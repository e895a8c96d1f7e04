import { UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { FutureYears } from '../../schema/future-years.js';
import type { Resource } from '../../table/resource.js';
import { hasTwoDigitYear } from '../../values/date-format/index.js';
import { dateInput, inputsOf } from './dates/input.js';
import { dateOptions } from './dates/options.js';
import { dateOutput, type OutputOptions, writesZoneName } from './dates/output.js';
import { loadZoneNames } from './dates/zone-names.js';
import type { Doubt } from './dates/zone.js';
import { entries, looseField } from './shared/loose.js';
import { rememberingRepeats } from './shared/repeats.js';
import { metadataOf, rewrite } from './shared/rewrite.js';
import { mapHaving, type RowScope, scopeOf, scopeParams } from './shared/scope.js';

function convert(
  resource: Resource,
  scope: RowScope,
  options: OutputOptions,
  host: Host,
): Resource {
  const inputs = inputsOf(options).map(({ field }) => field);
  const { output_type: type = 'string', output_format: format, output_field: name } = options;
  if (name === undefined && inputs.length > 1) {
    throw new UsageError('missing-argument', 'output_field is required with several inputs');
  }
  const told = new Set<Doubt>();
  const write = dateOutput(options, (doubt, clock) => {
    if (told.has(doubt)) return;
    told.add(doubt);
    const when = `clocks in ${options.input_timezone} ${doubt} ${clock.toString()}`;
    host.note(`${resource.name}: ${when}; it and any like it are read as standard time`);
  });
  const output = {
    ...metadataOf(resource, inputs[0], options),
    name: name ?? inputs[0],
    type,
    ...(type !== 'string' && format !== undefined && { outputFormat: format }),
  };
  const future = new FutureYears();
  const result = rewrite(resource, scope, { inputs, outputs: [output] }, (columns, [writer]) => {
    const input = dateInput(columns, options);
    const lacksCentury = options.year === undefined && hasTwoDigitYear(input.format ?? '');
    const converted = rememberingRepeats((text) => {
      const value = input.parse(text);
      if (lacksCentury) future.see(text, value.date.toString());
      return write(value);
    });
    return (row) => writer.pushPlain(converted(input.text(row)));
  });
  const finding = future.finding(inputs[0]);
  if (finding !== undefined) {
    host.note(
      `${resource.name}, ${finding}. Two-digit years are read as 1969 to 2068; to choose the century, write it into the cells with find_replace and read it with %Y`,
    );
  }
  return result;
}

const item = { input_field: optional(looseField, 'The field to read.'), ...dateOptions };

export default defineProcessor({
  name: 'convert_date',
  kind: 'transform',
  summary: 'Read dates from one field or several, and write them in another format or time zone.',
  details: `A null input gives a null with the same marker. Rows that fail the statement keep the value that the output field had, or get null.

A local time that a change of the clocks skips or repeats is read as standard time, with a note. Excel and MATLAB numbers are read to the millisecond, and day 1 of a decimalDay is 1 January.`,
  params: {
    fields: required(
      entries(item, 'input_field'),
      'The input fields, or a list of objects with "input_field" (or "inputs") and any of the options below.',
      { aliases: ['input_field'] },
    ),
    ...dateOptions,
    ...scopeParams,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Turn local time into UTC',
      given: { tows: 'start\n1/15/22 20:30\n7/15/22 20:30\n' },
      command:
        "convert_date start --input_format='%m/%d/%y %H:%M' --input_timezone=America/Halifax --output_timezone=UTC --output_field=utc",
      gives: 'start,utc\n1/15/22 20:30,2022-01-16T00:30:00Z\n7/15/22 20:30,2022-07-15T23:30:00Z\n',
    },
    {
      about: "Read Excel's serial numbers in place",
      given: { tows: 'day\n44197.75\n' },
      command: "convert_date day --input_type=excel --output_format='%Y-%m-%d %H:%M'",
      gives: 'day\n2021-01-01 18:00\n',
    },
    {
      about: 'Join a day and a time',
      given: { tows: 'day,clock\n7/4/21,09h30\n' },
      command: `convert_date '[{"output_field": "at", "inputs": [{"field": "day", "format": "%m/%d/%y"}, {"field": "clock", "format": "%Hh%M"}]}]'`,
      gives: 'day,clock,at\n7/4/21,09h30,2021-07-04T09:30:00\n',
    },
  ],
  async run(pkg, args, context) {
    const items = args.fields.map((each) => ({ ...args, ...each }));
    const names = items.some(writesZoneName) ? await loadZoneNames() : undefined;
    return mapHaving(pkg, args.resources, inputsOf(items[0])[0].field, context, (resource) => {
      const scope = scopeOf(resource, args, context);
      return items.reduce(
        (table, options) => convert(table, scope, { ...options, names }, context),
        resource,
      );
    });
  },
});
