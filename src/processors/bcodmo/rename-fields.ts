import { fieldName } from '../../params/types.js';
import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { renameFields } from '../fields/rename-fields.js';
import { entries, newName } from './shared/loose.js';
import { resourcesWithField } from './shared/scope.js';

const item = {
  old_field: required(fieldName, 'The name that the field has.'),
  new_field: required(newName, 'The name that it gets.'),
};

export default defineProcessor({
  name: 'rename_fields',
  fullName: 'bcodmo.rename_fields',
  kind: 'transform',
  summary: 'Give fields other names, one after the other.',
  details:
    'No field may have the new name at the time of each rename. Primary and foreign keys get the new names too.',
  params: {
    fields: required(entries(item), 'A list of {"old_field", "new_field"}.'),
    resources: resourcesWithField,
  },
  positional: ['fields', 'resources'],
  examples: [
    {
      about: 'Rename a field',
      given: { casts: 'stn,sal\nA,35.10\n' },
      command: `bcodmo.rename_fields '[{"old_field": "stn", "new_field": "station"}]'`,
      gives: 'station,sal\nA,35.10\n',
    },
  ],
  run: (pkg, { fields, resources }) =>
    fields.reduce(
      (renamed, { old_field: old, new_field: name }) =>
        renameFields(renamed, resources, new Map([[old, name]]), false),
      pkg,
    ),
});
