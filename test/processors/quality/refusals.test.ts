import { testRefusals } from '../../support/refusals.js';

testRefusals([
  ['check --delimiter=,', 'check: --delimiter says how to read a file, but none is named'],
  [
    'check --checks=./mine.cjs',
    "check: --checks: ./mine.cjs: the module exports no check\nExport one: export default { code: 'my-check', check(errors, cells) { ... } }",
    { 'mine.cjs': 'module.exports = {};' },
  ],
  [
    'check --checks=./mine.cjs',
    'check: mine: give "before" or "after", not both',
    {
      'mine.cjs':
        "module.exports = { code: 'mine', before: 'structure', after: 'schema', check() {} };",
    },
  ],
  [
    "check --checks='[5]'",
    'check: --checks: expected the name of a check, or a JSON object, got 5',
  ],
  [
    `check --checks='[{"minimum": 5}]'`,
    'check: --checks: expected a check with a "code", got {"minimum":5}',
  ],
  [
    'check a.csv --sheet=2 --headers=x --encoding=klingon',
    'check: a.csv: unknown encoding "klingon"',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    'check --checks=./mine.cjs',
    'check: casts: mine: no limits',
    {
      'mine.cjs':
        "module.exports = { code: 'mine', start() { throw new Error('no limits'); }, check() {} };",
    },
  ],
  [
    'check --checks=./mine.cjs',
    'check: casts: mine: no limits',
    {
      'mine.cjs':
        "module.exports = { code: 'mine', check() {}, end() { throw new Error('no limits'); } };",
    },
  ],
  [
    `check --checks='[{"code": "row-constraint", "constraint": "async row => true"}]'`,
    'check: casts, row 1: row-constraint: this step cannot wait for an async function\nCompute the value in an async row function or in parallelize, in a step before.',
  ],
]);
