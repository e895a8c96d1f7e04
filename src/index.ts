export { DfsError } from './base/errors.js';
export type {
  FieldDescriptor,
  PackageDescriptor,
  ResourceDescriptor,
} from './engine/steps/package-view.js';
export { Decimal } from './library/decimal.js';
export { defineCheck, defineProcessor } from './library/define.js';
export { checkpoint, load, schema_validator, sources } from './library/extras.js';
export { Flow } from './library/flow.js';
export { packageFunction, rowFunction, rowsFunction } from './library/functions.js';
export type { Package, Results, Row, Rows, Source, Stats, Step } from './library/types.js';
export type { Cell } from './processors/quality/cell.js';
export type { Check, Finding } from './processors/quality/interface.js';
export { CheckError } from './processors/quality/report/error.js';
export type { Report } from './processors/quality/report/data.js';

// A function for each built-in processor.
export * as bcodmo from './processors/bcodmo/index.js';
export * from './processors/combine/index.js';
export * from './processors/fields/index.js';
export * from './processors/inspect/index.js';
export * from './processors/io/index.js';
export * from './processors/metadata/index.js';
export * from './processors/quality/index.js';
export * from './processors/rows/index.js';
export * from './processors/run/index.js';
