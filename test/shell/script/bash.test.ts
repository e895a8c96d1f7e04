import { describe } from 'vitest';
import { scriptsRunUnder } from '../../support/script-shapes.js';

describe('a script under the bash of this machine', () => {
  scriptsRunUnder();
});
