/** A replayed load must not read its file in another way than before without saying so. */
import { asDfsError, DfsError } from '../../base/errors.js';
import { shellQuote } from '../../base/words.js';
import { withReading } from '../../ops/expected-fields.js';
import type { LoadedField, LoadedTable } from '../../store/state.js';
import { type Package, replaceResource, requireResource } from '../../table/package.js';

const TO_GO_ON = 'To take the file as load now reads it, add --loose.';

/**
 * How a replayed load reads a field: as before, with two exceptions. A field that was text or empty
 * may gain a type, as it does when a stray cell is corrected. Whole numbers may gain fractions.
 */
function readingFor(now: LoadedField, before: LoadedField | undefined): LoadedField {
  if (before === undefined || before[1] === 'string' || before[1] === 'any') return now;
  const [[name, type, options], [, typeNow]] = [before, now];
  if (type !== 'integer' || typeNow !== 'number') return before;
  return options === undefined ? [name, 'number'] : [name, 'number', options];
}

/** A file that has become Unicode needs no guess, and cannot be misread. */
function refuseOtherLayout({ name, layout }: LoadedTable, before: LoadedTable | undefined): void {
  for (const [option, was] of Object.entries(before?.layout ?? {})) {
    const now = layout?.[option];
    if (now === was || (now === undefined && option === 'fallback_encoding')) continue;
    const guess = shellQuote(`--${option}=${was}`);
    throw new DfsError('layout-changed', `${name} was read as with ${guess}, and no longer is`, {
      hint: `Correct the file, or amend this step. ${TO_GO_ON}`,
    });
  }
}

/**
 * Reads the fields of newly loaded tables as they were read before.
 * @param found How the load has read its tables this time.
 */
export function readAsBefore(
  loaded: Package,
  found: readonly LoadedTable[],
  earlier: readonly LoadedTable[],
): { pkg: Package; tables: LoadedTable[] } {
  let pkg = loaded;
  const tables = found.map((table, i) => {
    const twin =
      found.length === earlier.length
        ? earlier[i]
        : earlier.find(({ name }) => name === table.name);
    refuseOtherLayout(table, twin);
    const before = new Map(twin?.fields.map((field) => [field[0], field]));
    const fields = table.fields.map((now) => {
      const wanted = readingFor(now, before.get(now[0]));
      if (JSON.stringify(wanted) === JSON.stringify(now)) return now;
      const resource = requireResource(pkg, table.name);
      const [name, type, options] = wanted;
      try {
        pkg = replaceResource(pkg, resource, withReading(resource, name, { ...options, type }));
      } catch (error) {
        const failure = asDfsError(error);
        failure.hint = `The field was of type ${type} before. Correct the file, or amend this step. ${TO_GO_ON}`;
        throw failure;
      }
      return wanted;
    });
    return { ...table, fields };
  });
  return { pkg, tables };
}
