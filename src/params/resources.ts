/** The `resources` parameter that most processors share. */
import { DfsError } from '../base/errors.js';
import { aliasOf, noData, type Package, unknownResource, withResources } from '../table/package.js';
import type { Resource } from '../table/resource.js';
import { matchNames } from './names.js';
import { listOf, text } from './types.js';
import { optional, type Param, type ParamType } from './param.js';

/** Names, regexes and positions (-1 is the last). Null selects every resource. */
export type ResourceSelector = readonly (string | number)[] | null | undefined;

const selectorItems = listOf<string | number>({
  name: 'resource',
  completes: 'resource',
  fromText: (word) => word,
  check: (data) => (Number.isInteger(data) ? (data as number) : text.check(data)),
});

export const resourceSelector: ParamType<ResourceSelector> = {
  ...selectorItems,
  check: (data) => (data === null ? null : selectorItems.check(data)),
};

const HELP = 'The resources to work on: names, regexes or positions (-1 is the last).';

export const allResources: Param<ResourceSelector> = optional(
  resourceSelector,
  `${HELP} All by default.`,
);

export const lastResourceOnly: Param<ResourceSelector> = optional(
  resourceSelector,
  `${HELP} The last by default; JSON null means all.`,
  { default: [-1], keepsNull: true },
);

function selectOne(pkg: Package, item: string | number): readonly Resource[] {
  const { resources } = pkg;
  const namesOf = (each: Resource): string[] => [each.name, aliasOf(pkg, each) ?? each.name];
  const names = typeof item === 'string' ? matchNames(resources.flatMap(namesOf), item) : [];
  if (names.length > 0)
    return resources.filter((each) => namesOf(each).some((name) => names.includes(name)));
  if (!/^-?\d+$/.test(String(item))) throw unknownResource(String(item), pkg);
  const resource = resources.at(Number(item));
  if (resource !== undefined) return [resource];
  const hint = `Positions go from 0 to ${resources.length - 1}.`;
  throw new DfsError('unknown-resource', `there is no resource at position ${item}`, { hint });
}

/**
 * The selected resources in the package's order. Every item must select something. No selector
 * means all but the rows that `on_error=reject` set aside, which later steps would trip over.
 */
export function selectResources(pkg: Package, selector: ResourceSelector): Resource[] {
  if (pkg.resources.length === 0) throw noData();
  const kept = pkg.resources.filter(({ meta }) => meta.holdsRejects !== true);
  if (selector === undefined && kept.length > 0) return kept;
  const chosen = new Set(selector?.flatMap((item) => selectOne(pkg, item)) ?? pkg.resources);
  return pkg.resources.filter((resource) => chosen.has(resource));
}

/** Puts what `change` gives (one resource or several) in the place of each selected resource. */
export async function mapResources(
  pkg: Package,
  selector: ResourceSelector,
  change: (resource: Resource) => Resource | Resource[] | Promise<Resource | Resource[]>,
): Promise<Package> {
  const chosen = selectResources(pkg, selector);
  const resources: Resource[] = [];
  for (const resource of pkg.resources) {
    resources.push(...[chosen.includes(resource) ? await change(resource) : resource].flat());
  }
  return withResources(pkg, resources);
}
