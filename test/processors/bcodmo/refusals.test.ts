import { testRefusals } from '../../support/refusals.js';

testRefusals([
  [
    `convert_date '[{"inputs": [{"field": "site", "format": "%Y"}, {"field": "id", "format": "%d"}], "output_format": "%Y"}]'`,
    'convert_date: output_field is required with several inputs',
  ],
  [
    `convert_date '[{"inputs": [{"field": "depth"}, {"field": "id"}], "input_type": "excel", "output_field": "t", "output_format": "%Y"}]'`,
    'convert_date: a date of type excel has one input field, but 2 are given',
  ],
  [
    'convert_date site --input_format=%Y --output_format=%Y --input_timezone=UTC --input_timezone_utc_offset=25',
    'convert_date: --input_timezone_utc_offset: expected an offset of whole minutes and less than a day, got "25"',
  ],
  [
    'convert_date site --input_format=%Y --output_format=%Y --input_timezone=Europe/Atlantis',
    'convert_date: unknown time zone "Europe/Atlantis"\nDid you mean "Europe/Athens"?',
  ],
  ['bcodmo.load --from=,', 'load: --from: expected a source'],
  [
    'rename_fields_regex site --replace=x',
    'rename_fields_regex: needs --find or a pattern with "find"',
  ],
  [
    [
      "add_field lat string '41 x'",
      "convert_to_decimal_degrees lat --output_field=y --input_format=degrees-decimal_minutes --pattern='(?P<degrees>.*) (?P<decimal_minutes>.*)' --directional=N",
    ],
    'convert_to_decimal_degrees: casts, row 1, field "lat": "41 x" has no number for its decimal_minutes',
  ],
  [
    [
      "add_field lat string '41 -5'",
      "convert_to_decimal_degrees lat --output_field=y --input_format=degrees-decimal_minutes --pattern='(?P<degrees>.*) (?P<decimal_minutes>.*)' --directional=N",
    ],
    'convert_to_decimal_degrees: casts, row 1, field "lat": "41 -5" has negative decimal_minutes',
  ],
  [
    `update_fields '{"depth": {"name": "z"}}'`,
    'update_fields: --fields: depth: the name cannot be set here\nUse rename_fields.',
  ],
  ["rename_resource casts ''", 'rename_resource: --new_resource: expected a name, got ""'],
  ['split_column site a,a --delimiter=r', 'split_column: output_fields has "a" twice'],
  [
    ['set_type site number --on_error=ignore', 'round_fields site 2'],
    'round_fields: casts, row 1, field "site": "north" is not a number',
  ],
  [`bcodmo.join --source='["casts"]'`, 'join: --source: expected a JSON object, got ["casts"]'],
]);
