import { testRefusals } from '../support/refusals.js';

testRefusals([
  [
    `update_resource casts --schema='{"fields": [{"name": "id"}, {"name": "id"}]}'`,
    'update_resource: the schema has two fields named "id"',
  ],
  [
    `set_type site --constraints='{"enum": "north"}'`,
    'set_type: field "site": enum must be a list, not "north"',
  ],
  [
    `set_type site --constraints='{"required": "yes"}'`,
    'set_type: field "site": required must be true or false, not "yes"',
  ],
  [
    `set_type site --constraints='{"maxLength": -1}'`,
    'set_type: field "site": maxLength must be a whole number, not -1',
  ],
  [
    `set_type site --constraints='{"pattern": 5}'`,
    'set_type: field "site": pattern must be a regex, not 5',
  ],
  [
    'set_type site boolean --trueValues=y,n --falseValues=n',
    'set_type: field "site": "n" is in both trueValues and falseValues\nTake it out of one of them.',
  ],
  [
    'set_type site list --delimiter=',
    'set_type: field "site": delimiter must be one or more characters, not ""',
  ],
  [
    'set_type depth number --decimalChar=0',
    'set_type: field "depth": decimalChar must be a mark without digits, + or -, not "0"',
  ],
  [
    `load a.csv --override_fields='{"n": {"constraints": ["required"]}}'`,
    'load: field "n": constraints must be a JSON object, not ["required"]',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    `load a.csv --override_fields='{"n": {"type": "number", "bareNumber": "no"}}'`,
    'load: field "n": bareNumber must be true or false, not "no"',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    `load a.csv --override_fields='{"n": {"type": "number", "groupChar": 5}}'`,
    'load: field "n": groupChar must be text, not 5',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    `load a.csv --override_schema='{"fields": "n"}'`,
    'load: fields must be a list, not "n"',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    `load a.csv --override_schema='{"primaryKey": [1]}'`,
    'load: a key must be a list of field names, not [1]',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    `load a.csv --override_schema='{"foreignKeys": "n"}'`,
    'load: foreignKeys must be a list, not "n"',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    `set_type site date --format=%Y${'-'.repeat(1100)}`,
    '--…" is too long\nFormats are those of Python, such as %Y-%m-%d %H:%M:%S. Write %% for a percent sign.',
  ],
]);
