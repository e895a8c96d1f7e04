import { testRefusals } from '../support/refusals.js';

testRefusals([
  [
    `'row => { for (let i = 0; i <= 50000; i++) row[i] = null }'`,
    'the table would have more than 50,000 fields',
  ],
  [['delete_resource casts', 'save a.csv'], 'save: there is no data to work on'],
  [
    "filter_rows 'row => delete row.id'",
    'filter_rows: casts, row 1: this function cannot change the row\nChange rows in a step of its own, such as: lambda row: row.update(a=1)',
  ],
  [
    'diff a.csv b.csv --key=id',
    'diff: the key "id" is only in the old table\nGive --key a field that both tables have.',
    { 'a.csv': 'id,n\n1,2\n', 'b.csv': 'n\n2\n' },
  ],
  [
    ['add_field temp number', 'plot depth temp'],
    'plot: no row has a value to plot in "depth" and "temp"',
  ],
  [
    ['add_field temp number', 'plot site temp'],
    'plot: no row has a value to plot in "site" and "temp"',
  ],
  [['add_field note string', 'plot note'], 'plot: no row has a value to plot in "note"'],
  [
    [
      "sql 'SELECT chr(97) || range AS label, range AS n, 1 AS k FROM range(50001)'",
      'pivot label n --by=k --resources=-1',
    ],
    'pivot: "label" has 50,001 values, but a table can have 50,000 fields\nFilter the rows first, or take the names from a field with fewer values.',
  ],
  [
    [
      "sql 'SELECT chr(97) || range AS label, range AS n, 1 AS k FROM range(250001)'",
      'plot label n',
    ],
    'plot: "label" has too many different values for bars\nFilter the rows, or choose a field with fewer values; describe counts them.',
  ],
  [
    ["sql 'SELECT chr(97) || range AS label, range AS n, 1 AS k FROM range(250001)'", 'plot label'],
    'plot: "label" has too many different values for bars\nFilter the rows, or choose a field with fewer values; describe counts them.',
  ],
  [
    ['set_type site duration --on_error=ignore', 'aggregate --by=id total=sum:site'],
    'aggregate: casts, row 1, field "site": "north" is not a duration',
  ],
]);
