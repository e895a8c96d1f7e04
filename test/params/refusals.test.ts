import { testRefusals } from '../support/refusals.js';

testRefusals([
  [
    "validate depth '{depth} > 1'",
    `validate: --validator: expected a function, got "{depth} > 1"\nWrite a lambda or an arrow function: 'lambda row: row["a"] > 1' or 'row => row.a > 1'`,
  ],
  [
    `compute --kwargs='{"assignments": [5]}'`,
    'compute: --assignments: expected text such as "total = price * count", got 5',
  ],
  ['head 1 2', 'head: there is no resource at position 2\nPositions go from 0 to 0.'],
  ['sort_rows depth --batch_size=1 --batch_size=2', 'sort_rows: --batch_size: is given twice'],
  ['sort_rows depth --reverse=maybe', 'sort_rows: --reverse: expected yes or no, got "maybe"'],
  ['load a.csv --http_timeout=soon', 'load: --http_timeout: expected a number, got "soon"'],
  [
    'sample 1 a b c',
    'sample: too many arguments, starting at "b"\nBy position it takes rows, resources. Quote an argument that has spaces.',
  ],
  [
    "add_metadata --title=x --kwargs='{a}'",
    `--kwargs: bad JSON at line 1, column 2: expected a key in double quotes, found "a}"\nPut JSON in single quotes, so that the shell keeps its double quotes: '{"a": 1}'`,
  ],
  [`find_replace site '${'()'.repeat(33_000)}' x`, '()()…" is too complex'],
]);
