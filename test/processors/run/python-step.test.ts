import { expect, it } from 'vitest';
import { Flow, python_step } from '../../../src/index.js';

it.each([{}, { run: 'a.py', flow: 'a' }])(
  'refuses %j, which names no one piece of code',
  async (given) => {
    await expect(Flow(python_step(given)).process()).rejects.toThrow(
      'exactly one of --run, --flow and --code',
    );
  },
);
