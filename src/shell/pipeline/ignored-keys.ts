/** Python's processors pass over the keys that they do not know, so real specs are full of them. */
import { quote } from '../../base/errors.js';
import { isPlainObject, omit, type Properties } from '../../base/objects.js';
import { bindArguments } from '../../params/bind.js';
import type { Declaration } from '../../params/declaration.js';
import { type UnknownKey, UnknownKeyError } from '../../params/unknown-key.js';
import { readArguments } from '../argv.js';
import { parametersJson } from './spec-data.js';

/** Keys that hold words for people. */
export const REMARKS = ['title', 'description', 'comment', 'notes', 'bcodmo_notes'];

/** Remarks, and settings of Python's own machinery. None of them can change a result. */
const HARMLESS = [
  ...REMARKS,
  ...['batch_size', 'cache_id', 'handle_non_tabular', 'http_stream', 'log_progress_rows'],
  'hashing_algorithm',
  'workbook_cache',
];

/** Python acts on these and dfs cannot, so the result would differ without them. */
const UNSUPPORTED = ['force_parse', 'post_parse', 'raw_html', 'selector', 'validator_options'];

const isAmong = (keys: readonly string[], key: string): boolean =>
  keys.includes(key.replaceAll('-', '_'));

function mayIgnore({ key, isNearMiss }: UnknownKey): boolean {
  return isAmong(HARMLESS, key) || !(isNearMiss || isAmong(UNSUPPORTED, key));
}

/** Whether `holder` is a part of `data` itself, and not a copy that a check has made. */
function contains(data: unknown, holder: unknown): boolean {
  if (data === holder) return true;
  const hasParts = Array.isArray(data) || isPlainObject(data);
  return hasParts && Object.values(data).some((part) => contains(part, holder));
}

/** The parameters without the keys that the processor does not know. A near miss stays an error. */
export async function withoutIgnoredKeys(
  parameters: Properties,
  declaration: Declaration,
  note: (message: string) => void,
): Promise<Properties> {
  const { call } = await readArguments([`--kwargs=${parametersJson(parameters)}`], declaration);
  let kept: Properties = Object.fromEntries(call.named);
  const ignored = new Set<string>();
  for (;;) {
    try {
      await bindArguments(declaration, { positional: [], named: Object.entries(kept) });
      break;
    } catch (error) {
      if (!(error instanceof UnknownKeyError) || !mayIgnore(error.found)) throw error;
      const { key, holder } = error.found;
      if (holder === undefined && Object.hasOwn(kept, key)) kept = omit(kept, [key]);
      else if (!contains(kept, holder) || !Reflect.deleteProperty(holder as object, key))
        throw error;
      ignored.add(key);
    }
  }
  for (const key of ignored) {
    if (!isAmong(HARMLESS, key))
      note(`ignored the key ${quote(key)}, which ${declaration.name} does not know`);
  }
  return ignored.size === 0 ? parameters : kept;
}
