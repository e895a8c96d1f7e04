/** A record of the templates that filled text, by which `exec` tells the values in a command from its code. */
import { isPlainObject, type Properties } from '../base/objects.js';
import type { Field } from './field.js';
import type { Resource } from './resource.js';

/** Text with gaps: `literals[0]`, the first slot, `literals[1]` and so on. */
export interface Gapped {
  readonly literals: readonly string[];
  /** What stands between each slot's braces. */
  readonly slots: readonly string[];
}

/** The parts of a package that hold templates. */
interface Holder {
  readonly resources: readonly Resource[];
  readonly templates?: readonly Gapped[] | undefined;
}

/** A field's template, or a list of them if its cells came from several. */
export const TEMPLATE_PROPERTY = 'dfs:template';

function isTexts(list: unknown): list is string[] {
  return Array.isArray(list) && list.every((item) => typeof item === 'string');
}

function isGapped(data: unknown): data is Gapped {
  if (!isPlainObject(data) || !isTexts(data.literals) || !isTexts(data.slots)) return false;
  return data.literals.length === data.slots.length + 1;
}

function distinct(templates: readonly Gapped[]): Gapped[] {
  return [...new Map(templates.map((each) => [JSON.stringify(each), each])).values()];
}

export function fieldTemplates(field: Field | undefined): Gapped[] {
  const given = field?.[TEMPLATE_PROPERTY];
  return given === undefined ? [] : [given].flat().filter(isGapped);
}

/** The property for a field whose cells were filled from these. Fixed texts alone need none. */
export function templateProperty(...templates: readonly Gapped[]): Properties {
  if (templates.every(({ slots }) => slots.length === 0)) return {};
  const list = distinct(templates);
  return { [TEMPLATE_PROPERTY]: list.length === 1 ? list[0] : list };
}

/** Every template that has filled text in the package, also in a field that is gone. */
export function packageTemplates(pkg: Holder): Gapped[] {
  const current = pkg.resources.flatMap(({ columns }) =>
    columns.flatMap(({ field }) => fieldTemplates(field)),
  );
  return distinct([...(pkg.templates ?? []), ...current]);
}

/** A step may have copied filled text to any field, so its result keeps the templates of its input. */
export function keepTemplates<P extends Holder>(input: P, result: P): P {
  if (result === input) return result;
  const templates = distinct([...packageTemplates(input), ...(result.templates ?? [])]);
  return templates.length === 0 ? result : { ...result, templates };
}
