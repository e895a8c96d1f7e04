/** The `checks` parameter. */
import { existsSync } from 'node:fs';
import * as v from 'valibot';
import { checkedAt, UsageError } from '../../base/errors.js';
import { isPlainObject, type Properties } from '../../base/objects.js';
import { checkShape } from '../../params/shape.js';
import { expected } from '../../params/types.js';
import type { ParamType } from '../../params/param.js';
import { jsonOrText } from '../../params/word.js';
import { splitList } from '../../base/split-list.js';
import { missingFile } from '../../formats/sources/missing-file.js';
import { CHECK_TYPES, CONTEXTS, type CustomCheck, SEVERITIES } from './interface.js';

/** A check that is asked for by its code. */
export interface CheckRequest {
  readonly code: string;
  /** The text in `code:text`. */
  readonly argument?: string | undefined;
  readonly options: Properties;
}

export interface Requests {
  readonly requests: readonly CheckRequest[];
  readonly custom: readonly CustomCheck[];
}

const name = v.optional(v.string());
const hook = v.optional(v.function());

const CUSTOM_CHECK = v.strictObject({
  code: v.pipe(v.string(), v.nonEmpty('expected a name')),
  type: v.optional(v.picklist(CHECK_TYPES)),
  context: v.optional(v.picklist(CONTEXTS)),
  severity: v.optional(v.picklist(SEVERITIES)),
  about: name,
  before: name,
  after: name,
  argument: name,
  configure: hook,
  start: hook,
  check: v.function(),
  end: hook,
});

const MODULE = /^(?:\.{0,2}\/|[^:]*\.[cm]?js$)/;

function customCheck(data: Properties): CustomCheck {
  checkShape(CUSTOM_CHECK, data);
  return data as unknown as CustomCheck;
}

/** Each export that is a check or a list of them. */
async function checksIn(path: string): Promise<CustomCheck[]> {
  if (!existsSync(path)) throw missingFile(path);
  const { importModule } = await import('../run/user/module.js');
  return checkedAt(path, async () => {
    const exported = new Set(Object.values(await importModule(path)).flat());
    const checks = [...exported]
      .filter(isPlainObject)
      .filter((each) => 'code' in each || 'check' in each);
    if (checks.length > 0) return checks.map(customCheck);
    const hint = "Export one: export default { code: 'my-check', check(errors, cells) { ... } }";
    throw new UsageError('bad-check', 'the module exports no check', { hint });
  });
}

/** `code`, `code:text`, `{"code": code, ...options}` or, as goodtables has it, `{code: options}`. */
function requestsOf(item: unknown): CheckRequest[] {
  if (typeof item === 'string') {
    const [, code, argument] = /^([^:]*)(?::([^]*))?$/.exec(item) ?? [];
    return [{ code: code.trim(), argument, options: {} }];
  }
  if (!isPlainObject(item)) throw expected('the name of a check, or a JSON object', item);
  const { code, ...options } = item;
  if (typeof code === 'string') return [{ code, options }];
  return Object.entries(item).map(([key, value]) => {
    if (isPlainObject(value)) return { code: key, options: value };
    throw expected('a check with a "code"', item);
  });
}

/** A constraint takes the rest of the word, as it may hold commas. */
function itemsOf(word: string): unknown[] {
  const data = jsonOrText(word);
  if (typeof data !== 'string') return [data].flat();
  const [list, ...constraints] = `,${word}`.split(/,\s*(?=row[-_]constraint:)/);
  return [...splitList(list), ...constraints].filter(Boolean);
}

export const checkList: ParamType<Requests> = {
  name: 'check,...',
  fromText: itemsOf,
  fromWords: (words) => words.flatMap(itemsOf),
  async check(data) {
    const [requests, custom]: [CheckRequest[], CustomCheck[]] = [[], []];
    for (const item of typeof data === 'string' ? itemsOf(data) : [data].flat()) {
      if (typeof item === 'string' && MODULE.test(item)) custom.push(...(await checksIn(item)));
      else if (isPlainObject(item) && 'check' in item) custom.push(customCheck(item));
      else requests.push(...requestsOf(item));
    }
    return { requests, custom };
  },
};
