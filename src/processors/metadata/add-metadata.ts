import { defineProcessor } from '../../engine/processor.js';
import updatePackage from './update-package.js';

export default defineProcessor({
  ...updatePackage,
  name: 'add_metadata',
  summary: 'The older name of update_package.',
  examples: updatePackage.examples.map((example) => ({
    ...example,
    command: example.command.replace(updatePackage.name, 'add_metadata'),
  })),
});
