import { quote } from '../../base/errors.js';
import { count, groupDigits } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { explodeColumn } from '../../ops/reshape/explode.js';
import { optional, required } from '../../params/param.js';
import { lastResourceOnly, mapResources } from '../../params/resources.js';
import { fieldName, flag, nonEmptyText } from '../../params/types.js';
import { requireColumn } from '../../table/resource.js';

export default defineProcessor({
  name: 'explode',
  kind: 'transform',
  summary: 'Make a row for each item of an array, or each part of a text.',
  synonyms: ['unnest', 'separate_rows', 'separate_longer_delim', 'nest', 'split rows'],
  details:
    'The other fields are repeated. A null or an empty array keeps its row, with a null. The items of an array keep their types. The parts of a text are text, and an empty part is null.',
  params: {
    field: required(fieldName, 'The field that holds several values.'),
    delimiter: optional(
      nonEmptyText,
      'What separates the parts of a text. It is plain text, not a regex.',
      {
        aliases: ['sep', 'separator'],
      },
    ),
    strip: optional(flag, 'Remove the spaces around each part.', { default: false }),
    resources: lastResourceOnly,
  },
  positional: ['field', 'delimiter'],
  examples: [
    {
      about: 'A row for each tag',
      given: { photos: 'id,tags\n1,reef;fish\n2,\n3,kelp\n' },
      command: "explode tags --delimiter=';'",
      gives: 'id,tags\n1,reef\n1,fish\n2,\n3,kelp\n',
    },
  ],
  run: (pkg, { field, resources, ...splitting }, host) =>
    mapResources(pkg, resources, (resource) => {
      const result = explodeColumn(resource, requireColumn(resource, field), splitting, host);
      const rows = `${count(result.rowCount, 'row')} of ${groupDigits(resource.rowCount)}`;
      host.note(`${resource.name}: made ${rows}, one for each value in ${quote(field)}`);
      return result;
    }),
});
