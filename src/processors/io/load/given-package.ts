/** DataFlows' `load((descriptor, resources))`: a package whose rows a program supplies. */
import { isPlainObject, type Properties } from '../../../base/objects.js';
import { path } from '../../../params/types.js';
import type { ParamType } from '../../../params/param.js';
import { isRecords, type Records } from '../../../engine/steps/step.js';

export type GivenPackage = readonly [
  descriptor: Properties & { resources: Properties[] },
  rows: Records,
];

function isGivenPackage(data: unknown): data is GivenPackage {
  if (!Array.isArray(data) || !isPlainObject(data[0]) || !isRecords(data[1])) return false;
  const { resources } = data[0];
  return Array.isArray(resources) && resources.every(isPlainObject);
}

export const locationOrPackage: ParamType<string | GivenPackage> = {
  ...path,
  check: (data) =>
    isGivenPackage(data) ? data : path.check(data instanceof URL ? data.href : data),
};
