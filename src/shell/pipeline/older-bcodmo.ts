/** Steps that meant something else in the versions of BCO-DMO's library from before 2020. */
import { isPlainObject, type Properties } from '../../base/objects.js';
import { withoutBcodmoPrefix } from '../../processors/index.js';
import type { NeighbouringSteps, ProcessorCall } from './translation.js';

/** Gives the calls that do what the step did then, or undefined if it still does the same. */
type Update = (call: ProcessorCall) => { calls: ProcessorCall[]; meaning: string } | undefined;

/** The first versions wrote `force_strings` into every `load`, where later ones write `cast_strategy`. */
function isOlderLoad({ name, parameters }: ProcessorCall): boolean {
  return withoutBcodmoPrefix(name) === 'load' && parameters.force_strings === true;
}

function fieldsOf({ parameters: { fields } }: ProcessorCall): Properties[] {
  return Array.isArray(fields) && fields.every(isPlainObject) ? fields : [];
}

function changed(call: ProcessorCall, changes: Properties): ProcessorCall {
  return { ...call, parameters: { ...call.parameters, ...changes } };
}

const roundingText: Update = (call) => {
  const names = fieldsOf(call).flatMap(({ name }) => (typeof name === 'string' ? [name] : []));
  if (names.length === 0) return undefined;
  const types = Object.fromEntries(names.map((name) => [name, 'number']));
  const { resources } = call.parameters;
  const typing = { name: 'bcodmo.set_types', parameters: { types, resources } };
  return { calls: [typing, call], meaning: 'the fields are read as numbers first' };
};

/** Since Python 3.7, `(.*)` also matches the empty text at the end, which doubles a prefix. */
const renamingOnce: Update = (call) => {
  const { pattern } = call.parameters;
  if (!isPlainObject(pattern) || pattern.find !== '(.*)') return undefined;
  const calls = [changed(call, { pattern: { ...pattern, find: '^(.*)' } })];
  return { calls, meaning: '(.*) matches each name once' };
};

const writingUtcAsZ: Update = (call) => {
  const writesUtc = (field: Properties): boolean =>
    field.output_timezone === 'UTC' &&
    !field.output_timezone_utc_offset &&
    String(field.output_format).endsWith('%Z');
  if (!fieldsOf(call).some(writesUtc)) return undefined;
  const fields = fieldsOf(call).map((field) =>
    writesUtc(field)
      ? { ...field, output_format: String(field.output_format).replace(/%Z$/, 'Z') }
      : field,
  );
  return { calls: [changed(call, { fields })], meaning: '%Z writes UTC as Z' };
};

/** datapackage-pipelines strips every text between steps, so `{day} {time}` with no time is the day. */
const strippingFormatted: Update = (call) => {
  const patterns = [{ find: '^ +| +$', replace: '' }];
  const fields = fieldsOf(call)
    .filter(({ operation, target }) => operation === 'format' && typeof target === 'string')
    .filter((field) => String(field.with).includes(' '))
    .map(({ target }) => ({ name: target, patterns }));
  if (fields.length === 0) return undefined;
  const { resources } = call.parameters;
  const stripping = { name: 'find_replace', parameters: { fields, resources } };
  return { calls: [call, stripping], meaning: 'spaces around the new text are removed' };
};

/** Until the end of 2019, `preserve_formatting` knew hardly any date formats, and no digit was cut. */
const loadingWholeValues: Update = (call) => {
  if (call.parameters.preserve_formatting !== true) return undefined;
  const whole = { format_dates: false, adjust_floating_point_error: false };
  const calls = [{ ...call, parameters: { ...whole, ...call.parameters } }];
  return { calls, meaning: 'dates are loaded in ISO 8601, whatever their format in the sheet' };
};

const givingDatetimes: Update = (call) => {
  if (fieldsOf(call).every(({ output_type: type }) => type !== undefined)) return undefined;
  const calls = [changed(call, { output_type: 'datetime' })];
  return { calls, meaning: 'the output is a datetime' };
};

const WITH_FORCE_STRINGS = new Map([
  ['add_computed_field', strippingFormatted],
  ['convert_date', writingUtcAsZ],
  ['load', loadingWholeValues],
  ['rename_fields_regex', renamingOnce],
  ['round_fields', roundingText],
]);

const OF_DECEMBER_2019 = new Map([
  ['convert_date', givingDatetimes],
  ['load', loadingWholeValues],
]);

/**
 * The calls that do what `call` did in the version that its pipeline was written for.
 * @param version The pipeline's `version`, in which BCO-DMO's editor names the library's.
 */
export function forOlderBcodmo(
  call: ProcessorCall,
  { earlier, note }: NeighbouringSteps,
  version: unknown,
): ProcessorCall[] {
  const own = withoutBcodmoPrefix(call.name);
  if (own === undefined && call.name !== 'add_computed_field') return [call];
  const hasVersion = version === 'v1.0.6' || version === 'v1.0.7';
  if (!hasVersion && ![...earlier, call].some(isOlderLoad)) return [call];
  const update = (hasVersion ? OF_DECEMBER_2019 : WITH_FORCE_STRINGS).get(own ?? call.name)?.(call);
  if (update === undefined) return [call];
  const sign = hasVersion ? `version: ${version}` : 'force_strings';
  note(`${update.meaning}, as in the older library that wrote ${sign} into this spec`);
  return update.calls;
}
