/** A processor that declares its typed parameters and its help. */
import * as v from 'valibot';
import { quote, UsageError } from '../../../base/errors.js';
import { omit } from '../../../base/objects.js';
import type { NativeFunction } from '../../../expressions/javascript/source.js';
import { checkShape } from '../../../params/shape.js';
import * as types from '../../../params/types.js';
import type { Param, ParamType } from '../../../params/param.js';
import { readJson } from '../../../params/word.js';
import { plainNumber } from '../../../values/plain.js';
import type { Recipe } from './recipe.js';

const TYPES = {
  string: types.text,
  number: {
    ...types.decimal,
    check: async (data: unknown) => plainNumber(await types.decimal.check(data)),
  },
  integer: types.wholeNumber(),
  boolean: types.flag,
  list: types.texts,
  field: types.fieldName,
  fields: types.fieldList,
  resource: types.resourceName,
  path: types.path,
  json: { ...types.anything, name: 'JSON', fromText: readJson },
} satisfies Record<string, ParamType<unknown>>;

export type ParameterType = keyof typeof TYPES;

const PARAM = v.strictObject({
  type: v.optional(v.picklist(Object.keys(TYPES) as ParameterType[]), 'string'),
  choices: v.optional(v.array(v.string())),
  help: v.optional(v.string(), ''),
  required: v.optional(v.boolean(), false),
  default: v.optional(v.unknown()),
});

const DECLARATION = v.strictObject({
  summary: v.exactOptional(v.string()),
  details: v.exactOptional(v.string()),
  params: v.optional(v.record(v.string(), PARAM), {}),
  positional: v.optional(v.array(v.string()), []),
  examples: v.optional(v.array(v.looseObject({ about: v.string(), command: v.string() })), []),
  run: v.function(),
});

function paramOf(given: v.InferOutput<typeof PARAM>): Param<unknown> {
  const type = given.choices === undefined ? TYPES[given.type] : types.choice(given.choices);
  return { type, help: given.help, isRequired: given.required, default: given.default };
}

export function declaredRecipe(exported: object): Recipe {
  const { params: given, run, ...declaration } = checkShape(DECLARATION, exported);
  const params = Object.fromEntries(Object.entries(given).map(([k, each]) => [k, paramOf(each)]));
  const stray = declaration.positional.find((name) => !Object.hasOwn(params, name));
  if (stray !== undefined) {
    throw new UsageError('bad-processor', `positional names ${quote(stray)}, which params lacks`);
  }
  const last = declaration.positional.at(-1);
  return {
    ...declaration,
    params,
    ...(last !== undefined && params[last].type.fromWords && { rest: last }),
    steps: (args) => (run as NativeFunction).call(exported, omit(args, ['extra'])),
  };
}
