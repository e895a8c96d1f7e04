import type { FieldType } from '../../src/table/field.js';

/**
 * For every type, some values from the smallest up. The texts within one list spell one value.
 * They are written out by the rules of docs/comparing.md, so they owe nothing to the code.
 */
export const RANKED_VALUES: Record<FieldType, string[][]> = {
  string: [['A'], ['a'], ['a '], ['a b'], ['ab'], ['é'], ['\uffff'], ['😀']],
  any: [['A'], ['a'], ['true'], ['é']],
  integer: [
    ['-10'],
    ['-9'],
    ['0', '-0'],
    ['7', '007', '+7'],
    ['10'],
    ['9007199254740992'],
    ['9007199254740993'],
  ],
  number: [
    ['-1e3', '-1000.0'],
    ['-0.5', '-.50'],
    ['0', '-0.0', '0e2'],
    ['0.1'],
    ['0.10000000000000000001'],
    ['9.5'],
    ['204', '204.0', '2.04E2'],
  ],
  boolean: [
    ['false', 'False', 'FALSE'],
    ['true', 'True'],
  ],
  year: [['0987'], ['1999'], ['2021']],
  yearmonth: [['1999-12'], ['2021-02'], ['2021-11']],
  date: [['0987-01-01'], ['1969-12-31'], ['2020-02-29'], ['2021-07-04']],
  time: [['00:00', '00:00:00'], ['09:30:00.05'], ['09:30:00.5', '09:30:00.500'], ['23:59:59']],
  datetime: [
    ['1969-12-31T23:59:59Z'],
    ['2021-07-04T10:00:00Z', '2021-07-04 10:00Z', '2021-07-04T12:00:00+02:00'],
    ['2021-07-04T10:00:00.25Z', '2021-07-04T10:00:00.250Z'],
    ['2021-07-04T09:00:00-05:00'],
  ],
  duration: [
    ['-P1D', '-PT24H'],
    ['PT0S', 'P0D', '-PT0S'],
    ['PT9M'],
    ['PT1.1H', 'PT66M'],
    ['P1DT13H5M24S', 'PT37H5M24S'],
    ['P1W', 'P7D'],
    ['P10D'],
  ],
  array: [['[]', '[ ]'], ['[null]'], ['[9]', '[9.0]'], ['[9, 1]'], ['[10]'], ['["a"]']],
  list: [['a'], ['a,b'], ['a b'], ['b']],
  geopoint: [['-10, 5'], ['9, 50', '9.0,50'], ['10, -3'], ['10, 2']],
  object: [['{}'], ['{"a": 9}'], ['{"a": 9, "b": 2}', '{"b": 2.0, "a": 9}'], ['{"a": 10}']],
  geojson: [
    ['{"type": "Point", "coordinates": [9, 2]}', '{"coordinates": [9.0, 2], "type": "Point"}'],
    ['{"type": "Point", "coordinates": [10, 2]}'],
  ],
};
