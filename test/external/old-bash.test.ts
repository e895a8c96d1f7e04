import { describe } from 'vitest';
import { scriptsRunUnder } from '../support/script-shapes.js';

const BASH = process.env.DFS_TEST_BASH32;

describe.skipIf(!BASH)('a script under bash 3.2, which macOS ships', () => {
  scriptsRunUnder(BASH);
});
