import { DfsError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import type { Package } from '../table/package.js';
import type { Resource } from '../table/resource.js';
import { mapResources, type ResourceSelector, selectResources } from './resources.js';

/**
 * Like `mapResources`, for a step with a key. Unless the user chose the resources, it passes over
 * those that lack a field of the key, as long as one has them all.
 */
export function mapKeyedResources<Key>(
  pkg: Package,
  selector: ResourceSelector,
  host: Pick<Host, 'note'>,
  keyOf: (resource: Resource) => Key,
  change: (resource: Resource, key: Key) => Resource | Promise<Resource>,
): Promise<Package> {
  const keys = new Map<Resource, Key>();
  const lacking: DfsError[] = [];
  for (const resource of selectResources(pkg, selector)) {
    try {
      keys.set(resource, keyOf(resource));
    } catch (error) {
      const lacksField = error instanceof DfsError && error.code === 'unknown-field';
      if (!lacksField || selector !== undefined) throw error;
      lacking.push(error);
    }
  }
  if (keys.size === 0 && lacking.length > 0) throw lacking[lacking.length - 1];
  for (const { message } of lacking) host.note(`${message}, so it stays as it is`);
  return mapResources(pkg, selector, (resource) =>
    keys.has(resource) ? change(resource, keys.get(resource) as Key) : resource,
  );
}
