import { defineProcessor } from '../../engine/processor.js';
import deleteResource from '../combine/delete-resource.js';

export default defineProcessor({
  ...deleteResource,
  name: 'remove_resources',
  examples: [
    {
      about: 'Remove two resources',
      given: { casts: 'id\n1\n', scratch: 'x\n9\n', notes: 'y\n8\n' },
      command: 'remove_resources scratch notes',
      gives: 'id\n1\n',
    },
  ],
});
