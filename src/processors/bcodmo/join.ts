import { keySpec } from '../../params/key.js';
import { resourceName } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { requireResource, withResources } from '../../table/package.js';
import { deleteResources } from '../combine/delete-resource.js';
import joinWithSelf from '../combine/join-with-self.js';
import join, { joinMode, joinResources } from '../combine/join.js';
import { cacheId, entry, looseFlag, orBlank } from './shared/loose.js';

const name = required(resourceName, 'The name of the resource.');
const KEY_HELP = 'Field names or a format string.';

export default defineProcessor({
  name: 'join',
  fullName: 'bcodmo.join',
  kind: 'transform',
  summary: "Add fields to a resource by looking up its rows in another, as DataFlows' join does.",
  details: 'The source stays unless its "delete" is true.',
  params: {
    source: required(
      entry({
        name,
        key: required(keySpec, KEY_HELP),
        delete: optional(looseFlag, 'Whether to remove it.'),
      }),
      'Where values are looked up: {"name", "key", "delete"}. A key is a list of fields or a format string.',
    ),
    target: required(
      entry({ name, key: optional(keySpec, KEY_HELP) }),
      'What gets the new fields: {"name", "key"}. Without a key it is a new resource, with a row for each key of the source.',
    ),
    fields: join.params.fields,
    mode: optional(orBlank(joinMode), join.params.mode.help, { default: 'half-outer' }),
    full: optional(looseFlag, join.params.full.help),
    cache_id: cacheId,
  },
  examples: [
    {
      about: 'Give each cast the latitude of its station',
      given: { stations: 'name,lat\nA,51.20\n', casts: 'id,station\n1,A\n2,C\n' },
      command: `bcodmo.join --source='{"name": "stations", "key": ["name"]}' --target='{"name": "casts", "key": ["station"]}' --fields='{"lat": {}}'`,
      gives: 'id,station,lat\n1,A,51.20\n2,C,\n',
    },
  ],
  async run(pkg, { source, target, fields, mode = 'half-outer', full }, context) {
    if (target.key !== undefined) {
      const from = {
        source_name: source.name,
        source_key: source.key,
        source_delete: source.delete ?? false,
      };
      const to = { target_name: target.name, target_key: target.key };
      return joinResources(pkg, { ...from, ...to, fields, mode, full }, context);
    }
    const copy = { ...requireResource(pkg, source.name), name: target.name, meta: {} };
    const others =
      source.delete || source.name === target.name ? deleteResources(pkg, [source.name]) : pkg;
    const args = {
      resource_name: target.name,
      join_key: source.key,
      fields: fields ?? [],
      extra: {},
    };
    return joinWithSelf.run(withResources(pkg, [...others.resources, copy]), args, context);
  },
});
