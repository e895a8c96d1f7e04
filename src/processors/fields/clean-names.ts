import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { uniqueSnakeNames } from '../../ops/clean/snake-names.js';
import { allResources, selectResources } from '../../params/resources.js';
import { type Package, replaceResource } from '../../table/package.js';
import { fieldNames } from '../../table/resource.js';
import { renameFields } from './rename-fields.js';

const MOST_SHOWN = 4;

function cleanNames(pkg: Package, position: number, host: Host): Package {
  const resource = pkg.resources[position];
  const old = fieldNames(resource);
  const changes = new Map(
    uniqueSnakeNames(old).flatMap((name, i) => (name === old[i] ? [] : [[old[i], name] as const])),
  );
  const shown = [...changes].slice(0, MOST_SHOWN).map(([from, to]) => `${quote(from)} to ${to}`);
  const list =
    shown.length === 0 ? '' : `: ${shown.join(', ')}${changes.size > MOST_SHOWN ? ', ...' : ''}`;
  host.note(`${resource.name}: renamed ${count(changes.size, 'field')}${list}`);
  const columns = resource.columns.map((column) => {
    const { name, title = name } = column.field;
    return changes.has(name) ? { ...column, field: { ...column.field, title } } : column;
  });
  return renameFields(
    replaceResource(pkg, resource, { ...resource, columns }),
    [position],
    changes,
    false,
  );
}

export default defineProcessor({
  name: 'clean_names',
  kind: 'transform',
  summary: 'Give every field a lower-case name with underscores.',
  synonyms: ['snake_case', 'janitor', 'normalize names', 'slugify', 'safenames'],
  details:
    "Accents are removed, % becomes percent, and # becomes number. Names that would be the same get _2, _3 and so on. The old name becomes the field's title, unless it has one, so save --use_titles writes the old header.",
  params: { resources: allResources },
  positional: ['resources'],
  examples: [
    {
      about: 'Make names that need no quotes',
      given: { casts: 'Site Name,Depth (m),sampleID,% Cover\nA,10,s1,35\n' },
      command: 'clean_names',
      gives: 'site_name,depth_m,sample_id,percent_cover\nA,10,s1,35\n',
    },
  ],
  run: (pkg, { resources }, host) =>
    selectResources(pkg, resources)
      .map((resource) => pkg.resources.indexOf(resource))
      .reduce((result, position) => cleanNames(result, position, host), pkg),
});
