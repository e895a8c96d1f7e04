import { DfsError, quote, UsageError } from '../../base/errors.js';
import { matchFields } from '../../params/names.js';
import { fieldList, text } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { selectResources } from '../../params/resources.js';
import { renameFields } from '../fields/rename-fields.js';
import { entry, regex } from './shared/loose.js';
import { resourcesWithField } from './shared/scope.js';

const options = {
  find: optional(regex, 'The regex to look for in each name.'),
  replace: optional(
    text,
    'What to put in its place, nothing by default. \\1 and \\g<name> are its groups.',
  ),
};

export default defineProcessor({
  name: 'rename_fields_regex',
  kind: 'transform',
  summary: 'Rename fields by replacing what a regex matches in their names.',
  params: {
    fields: required(fieldList, 'Names or regexes of the fields to rename.'),
    pattern: optional(entry(options), 'find and replace, as one JSON object.'),
    ...options,
    resources: resourcesWithField,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Put underscores for the spaces in every name',
      given: { casts: 'cast id,sea temp\n1,4.10\n' },
      command: "rename_fields_regex '.*' --find=' +' --replace=_",
      gives: 'cast_id,sea_temp\n1,4.10\n',
    },
  ],
  run(pkg, args) {
    const { find, replace = '' } = { ...args, ...args.pattern };
    if (find === undefined)
      throw new UsageError('missing-argument', 'needs --find or a pattern with "find"');
    const replacer = find.replacer(replace);
    const names = [
      ...matchFields(selectResources(pkg, args.resources), args.fields).values(),
    ].flat();
    const mapping = new Map(names.map((name) => [name, replacer(name)]));
    const erased = names.find((name) => mapping.get(name) === '');
    if (erased !== undefined)
      throw new DfsError('bad-name', `nothing would be left of the name ${quote(erased)}`);
    return renameFields(pkg, args.resources, mapping, false);
  },
});
