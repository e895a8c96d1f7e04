import { testRefusals } from '../support/refusals.js';

testRefusals([
  [
    "'lambda row: row.update({1: 2})'",
    'row function: casts, row 1: TypeError: the name of a field must be str, not 1',
  ],
  [
    ['add_field span duration P1M', `add_field x any 'lambda row: row["span"].total_seconds()'`],
    'add_field: casts, row 1, field "span": ValueError: the duration P1M has months, so it has no fixed length',
  ],
  [
    ["add_field x string 'lambda row: chr(0)'", "exec --command='echo {x}'"],
    'exec: casts, row 1: "\\u0000" has a NUL character, which a command cannot take',
  ],
  ["filter_rows 'row => 1, 2'", 'filter_rows: --condition: "row => 1, 2" is not one function'],
]);
