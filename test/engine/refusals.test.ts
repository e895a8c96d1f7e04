import { testRefusals } from '../support/refusals.js';

testRefusals([
  [
    `'row => { row.x = new Date("soon") }'`,
    'row function: casts, row 1, field "x": the Date is invalid',
  ],
  [
    "'row => { row.x = []; row.x.push(row.x) }'",
    'row function: casts, row 1, field "x": a value holds itself or is too deep',
  ],
  [
    './step.cjs',
    './step.cjs: rows function: casts, row 1, field "when": the Date is invalid',
    { 'step.cjs': "module.exports = function* (rows) { yield { when: new Date('soon') }; };" },
  ],
  [
    './step.cjs',
    './step.cjs: package function: the descriptor: resources: expected Array but received 5',
    { 'step.cjs': 'module.exports = function* (pkg) { yield { resources: 5 }; };' },
  ],
  [
    './step.cjs',
    './step.cjs: package function: there is no resource "cast"\nDid you mean "casts"?',
    { 'step.cjs': "module.exports = function* (pkg) { pkg.pkg.get_resource('cast'); };" },
  ],
]);
