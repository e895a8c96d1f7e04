import { choice, fieldName } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import type { Resource } from '../../table/resource.js';
import { COORDINATE_FORMATS, coordinateReader } from './shared/coordinates.js';
import { entries, type EntryArgs, looseField, looseFlag, orBlank, regex } from './shared/loose.js';
import { asWritten, metadataOf, preserveMetadata, rewrite } from './shared/rewrite.js';
import { mapHaving, type RowScope, scopeOf, scopeParams } from './shared/scope.js';

const options = {
  output_field: optional(looseField, 'The number field to write. By default, the input field.'),
  input_format: optional(
    orBlank(choice(COORDINATE_FORMATS)),
    'The parts of the input. By default, what the pattern or the value has.',
    { aliases: ['format'] },
  ),
  pattern: optional(
    orBlank(regex),
    `A regex with the named groups degrees, either decimal_minutes or minutes and seconds, and perhaps directional. Without it, forms such as 58 12.45 N and 58°12'27"N are read.`,
  ),
  directional: optional(
    orBlank(choice(['N', 'E', 'S', 'W'])),
    'The direction of every value. It overrides the one in the text.',
  ),
  handle_out_of_bounds: optional(
    looseFlag,
    'Carry 60 or more minutes or seconds over, instead of failing.',
  ),
  preserve_metadata: preserveMetadata,
};

const item = { input_field: required(fieldName, 'The field to read.'), ...options };

function convert(resource: Resource, scope: RowScope, rule: EntryArgs<typeof item>): Resource {
  const { input_field: input, output_field: name = input } = rule;
  const read = coordinateReader(rule);
  const output = { ...metadataOf(resource, input, rule), name, type: 'number' } as const;
  return rewrite(resource, scope, { inputs: [input], outputs: [output] }, ([column], [writer]) => {
    const cells = asWritten(column);
    return (row) => writer.push(read(cells.text(row)));
  });
}

export default defineProcessor({
  name: 'convert_to_decimal_degrees',
  kind: 'transform',
  summary: 'Turn degrees, minutes and seconds into decimal degrees.',
  details:
    'A minus sign, south or west makes the result negative. It has up to 28 digits; shorten it with round_fields. A null input gives a null with the same marker.',
  params: {
    fields: required(
      entries(item, 'input_field'),
      'The input fields, or a list of objects with "input_field" and any of the options below.',
      { aliases: ['input_field'] },
    ),
    ...options,
    ...scopeParams,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Convert two fields in place',
      given: { stations: 'lat,lon\n41 31.5 N,70 40 30 W\n' },
      command: 'convert_to_decimal_degrees lat lon',
      gives: 'lat,lon\n41.525,-70.675\n',
    },
    {
      about: 'Read another notation by a pattern',
      given: { stations: 'nmea\n3351.6\n' },
      command:
        "convert_to_decimal_degrees nmea --output_field=lat --directional=S --pattern='(?P<degrees>\\d\\d)(?P<decimal_minutes>.+)'",
      gives: 'nmea,lat\n3351.6,-33.86\n',
    },
  ],
  run(pkg, args, context) {
    return mapHaving(pkg, args.resources, args.fields[0].input_field, context, (resource) => {
      const scope = scopeOf(resource, args, context);
      return args.fields.reduce(
        (table, each) => convert(table, scope, { ...args, ...each }),
        resource,
      );
    });
  },
});
