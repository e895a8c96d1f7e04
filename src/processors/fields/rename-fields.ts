import * as v from 'valibot';
import { compileRegex } from '../../base/regex/index.js';
import { compileReplacement } from '../../base/regex/replacement.js';
import { splitList } from '../../base/split-list.js';
import { defineProcessor } from '../../engine/processor.js';
import { matchNames } from '../../params/names.js';
import { fieldPairs } from '../../params/pairs.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { allResources, type ResourceSelector, selectResources } from '../../params/resources.js';
import { checkShape, namedEntries } from '../../params/shape.js';
import { flag } from '../../params/types.js';
import type { Package } from '../../table/package.js';
import { followReferences } from '../../table/references.js';
import { fieldNames, renameColumns, type Resource, unknownField } from '../../table/resource.js';

const NEW_NAME = v.pipe(v.string(), v.nonEmpty('a field needs a name'));

const renamings: ParamType<Map<string, string>> = {
  ...fieldPairs('old=new'),
  check: (data) => checkShape(namedEntries(NEW_NAME), data),
};

/** New names by old, for each resource. An exact name comes before a regex, else the first wins. */
function newNames(
  resources: readonly Resource[],
  mapping: ReadonlyMap<string, string>,
  regex: boolean,
): Map<Resource, Map<string, string>> {
  const result = new Map(resources.map((each) => [each, new Map<string, string>()]));
  const known = new Map(resources.map((each) => [each, fieldNames(each)]));
  for (const [pattern, next] of mapping) {
    let found = false;
    for (const [resource, names] of result) {
      for (const old of matchNames(known.get(resource) ?? [], pattern, regex)) {
        found = true;
        if (old === pattern) names.set(old, next);
        else if (!names.has(old)) names.set(old, expand(pattern, next, old));
      }
    }
    if (!found) throw unknownField(pattern, ...resources);
  }
  return result;
}

function expand(pattern: string, replacement: string, name: string): string {
  const regex = compileRegex(pattern);
  return compileReplacement(replacement, regex)(regex.fullmatch(name) as RegExpExecArray);
}

/** Renames fields all at once, also in the foreign keys of other resources that refer to them. */
export function renameFields(
  pkg: Package,
  selector: ResourceSelector,
  mapping: ReadonlyMap<string, string>,
  regex: boolean,
): Package {
  const names = newNames(selectResources(pkg, selector), mapping, regex);
  const byResource = new Map([...names].map(([{ name }, each]) => [name, each]));
  const resources = pkg.resources.map((each) => {
    const own = names.get(each);
    return followReferences(
      own === undefined ? each : renameColumns(each, own),
      (resource, field) => byResource.get(resource)?.get(field) ?? field,
    );
  });
  return { ...pkg, resources };
}

/** Reads `old new old new`, and Miller's `old,new,old,new`. */
function alternatingNames(words: readonly string[]): { fields: object } | undefined {
  if (words.some((word) => word.includes('='))) return undefined;
  const names = words.length === 1 ? splitList(words[0]) : words;
  if (names.length % 2 === 1) return undefined;
  const pairs = names.flatMap((name, i) => (i % 2 === 0 ? [[name, names[i + 1]] as const] : []));
  return { fields: Object.fromEntries(pairs) };
}

export default defineProcessor({
  name: 'rename_fields',
  kind: 'transform',
  summary: 'Give fields other names.',
  synonyms: ['rename', 'label'],
  details:
    'All fields are renamed at once, so two can swap their names. Primary and foreign keys get the new names too.',
  params: {
    fields: required(
      renamings,
      'Pairs of old=new, or a JSON object. For a regex, the new name may use its groups: \\1.',
    ),
    resources: allResources,
    regex: optional(flag, 'Whether a name that equals no field is a regex.', { default: true }),
  },
  positional: ['fields', 'resources', 'regex'],
  rest: 'fields',
  otherOrder: alternatingNames,
  examples: [
    {
      about: 'Rename one field',
      given: { docks: 'city\nBergen\n' },
      command: 'rename_fields city town',
      gives: 'town\nBergen\n',
    },
    {
      about: 'Rename one field by name and others by a regex',
      given: { casts: 'mass (g),t1,t2\n12,4.10,4.20\n' },
      command: "rename_fields 'mass (g)=mass' 't(\\d)=temp_\\1'",
      gives: 'mass,temp_1,temp_2\n12,4.10,4.20\n',
    },
  ],
  run: (pkg, { fields, resources, regex }) => renameFields(pkg, resources, fields, regex),
});
