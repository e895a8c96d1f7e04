import type { AnySchema, ErrorObject, Options, ValidateFunction } from 'ajv';
import { DfsError, quote, UsageError } from '../../base/errors.js';
import { memoized } from '../../base/memo.js';
import { isPlainObject, omit } from '../../base/objects.js';
import { stringifyJson } from '../../values/json-write.js';
import { badProperty } from '../types/rules.js';
import type { Constraint } from './constraint.js';
import { compilePattern } from './xml-regex.js';

type Validator = new (options: Options) => { compile(schema: AnySchema): ValidateFunction };

/** The class for the schema's draft. That of 2019 also reads the schemas of drafts 6 and 7. */
function loadValidator(json: string, draft: unknown): Validator {
  const is2020 =
    draft === undefined ? json.includes('"prefixItems":') : /2020-12/.test(String(draft));
  /* eslint-disable @typescript-eslint/no-require-imports -- Ajv is slow to load, and constraints cannot await. */
  const loaded: unknown = is2020 ? require('ajv/dist/2020.js') : require('ajv/dist/2019.js');
  /* eslint-enable @typescript-eslint/no-require-imports */
  return (loaded as { default: Validator }).default;
}

/** Patterns run as all others in dfs do. Ajv tells them apart by `toString`. */
function regExp(pattern: string): { test(text: string): boolean; toString(): string } {
  const regex = compilePattern(pattern);
  return { test: (text) => regex.search(text) !== null, toString: () => pattern };
}

/** There is no `loadSchema` here, so Ajv fetches nothing. */
const OPTIONS: Options = {
  strict: false,
  logger: false,
  validateFormats: false,
  ownProperties: true,
  // In binary, 19.99 divided by 0.01 is not quite a whole number.
  multipleOfPrecision: 8,
  code: { regExp: Object.assign(regExp, { code: 'regExp' }) },
};

function badSchema(cause: unknown): DfsError {
  if (cause instanceof DfsError) return cause;
  const { message, missingRef } = cause as Error & { missingRef?: string };
  if (missingRef === undefined)
    return new UsageError('bad-schema', `the jsonSchema cannot be used: ${message}`, { cause });
  return new UsageError('bad-schema', `the jsonSchema does not hold ${quote(missingRef)}`, {
    hint: 'dfs fetches no schemas. Copy it under "$defs", and write "$ref": "#/$defs/NAME".',
  });
}

const compileJson = memoized((json): ValidateFunction => {
  const schema = JSON.parse(json) as unknown;
  const settings = isPlainObject(schema) ? schema : undefined;
  const validator = new (loadValidator(json, settings?.$schema))(OPTIONS);
  try {
    // With `$async`, Ajv would answer with a promise, and every value would pass.
    return validator.compile(settings ? omit(settings, ['$schema', '$async']) : Boolean(schema));
  } catch (cause) {
    throw badSchema(cause);
  }
});

function describe({ keyword, instancePath, message, params }: ErrorObject): string {
  const extra: unknown = params.additionalProperty ?? params.unevaluatedProperty;
  const detail = [instancePath || 'it', message, typeof extra === 'string' && `(${quote(extra)})`];
  return `does not meet ${quote(keyword)} of the jsonSchema: ${detail.filter(Boolean).join(' ')}`;
}

export const jsonSchema: Constraint = {
  code: 'json-schema',
  types: ['array', 'list', 'object', 'geojson'],
  compile(setting, _, name) {
    if (!isPlainObject(setting) && typeof setting !== 'boolean')
      throw badProperty(name, 'a JSON object', setting);
    const validate = compileJson(stringifyJson(setting));
    return (value) => {
      try {
        if (validate(JSON.parse(stringifyJson(value)))) return undefined;
      } catch (cause) {
        // A schema that refers to nothing but itself overflows the stack.
        throw badSchema(cause);
      }
      // The last error is the outermost: `anyOf` comes after those of its branches.
      return describe((validate.errors as ErrorObject[]).at(-1) as ErrorObject);
    };
  },
};
