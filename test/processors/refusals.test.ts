import { testRefusals } from '../support/refusals.js';

testRefusals([
  ['plot dpeth', 'plot: casts has no field "dpeth"\nDid you mean "depth"?'],
  [
    [
      "sql 'SELECT chr(97) || range AS label, range AS n, 1 AS k FROM range(250001)'",
      'similar_values label',
    ],
    'similar_values: field "label" has too many different values to compare\nFilter the rows first.',
  ],
  ["add_field '' string", 'add_field: the name of a field cannot be empty'],
  ['add_computed_field x constant', 'add_computed_field: this operation needs --with'],
  ['add_computed_field x format', 'add_computed_field: this operation needs --with'],
  [
    "set_type depth number --transform='(value, name, row) => row'",
    'set_type: casts, row 1: transform gave the row, not a value',
  ],
  [
    `conditional 'dp => true' '[{"run": "haed"}]'`,
    'conditional: unknown processor "haed"\nDid you mean "head"?',
  ],
  [
    ['delete_resource casts', 'diff'],
    'diff: there is no data to work on\nLoad some first, for example: dfs load data.csv',
  ],
  [
    'printer --header_print=yes',
    'printer: --header_print: expected a function, got "yes"\nOnly a program that uses the library can pass one.',
  ],
  [
    `dump_to_path out --counters='{"resource-rows": "n"}'`,
    'dump_to_path: --counters: expected the name of a counter, got "resource-rows"\nDid you mean "resource-bytes"?',
  ],
  [
    `dump_to_path out --counters='{"resource-rowcount": 5}'`,
    'dump_to_path: --counters: resource-rowcount: expected a key or null, got 5',
  ],
  [
    'load a.csv --table=t',
    'load: --table, --query and --order_by are for a database\nGive its URL, such as sqlite:///file.db. To query a file, load it and use sql.',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    'load a.csv --quotechar=ab',
    'load: --quotechar: expected one character, got "ab"',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    'load a.csv --http_timeout=0',
    'load: --http_timeout: expected a number above 0 and up to 86400, got "0"',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    `load a.csv --http_headers='{"Accept": ["text/csv"]}'`,
    `load: --http_headers: expected a text for each header\nWrite 'Accept: text/csv', or as JSON: '{"Accept": "text/csv"}'`,
    { 'a.csv': 'n\n1\n' },
  ],
  [
    ['duplicate casts raw', "save a.csv --resource='.*'"],
    'save: --resource selects 2 resources, not one\ndump_to_path writes several, and concatenate makes one of them.',
  ],
  ['update_resource casts --name=', 'update_resource: the name of a resource cannot be empty'],
  [
    'deduplicate --key=id --whole_rows',
    'deduplicate: expected either --key or --whole_rows, got both',
  ],
  [
    'exec --exec_field=job',
    'exec: casts has no field "job"\nThe fields are "id", "site", "depth", "day".',
  ],
  [
    ['set_type site number --on_error=ignore', 'add_computed_field x sum id site'],
    'add_computed_field: casts, row 1, field "site": expected numbers, got "north"\nGive it a type first: set_type "site" number',
  ],
  [
    'join casts --on=id',
    'join: expected the name of the target\nWrite: join SOURCE TARGET --on=KEY, or: join SOURCE SOURCE_KEY TARGET TARGET_KEY FIELDS',
  ],
  [
    './step.cjs',
    './step.cjs: positional names "size", which params lacks',
    { 'step.cjs': "module.exports = { positional: ['size'], run: (pkg) => pkg };" },
  ],
]);
