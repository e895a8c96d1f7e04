/** Questions to Python that run none of the user's code. */
import { runPythonJob } from './job.js';
import type { PythonCode } from './messages.js';

const NO_INPUT = { descriptor: { resources: [] }, resources: [] };

/** Throws unless Python starts, can read the code, and has the modules that it imports first. */
export function checkPythonNeeds(step: PythonCode): Promise<void> {
  return runPythonJob({ kind: 'check', step }, NO_INPUT, () => undefined);
}

/** The file of a processor such as `aws.dump.to_s3`, if Python has that plugin installed. */
export async function findPluginProcessor(name: string): Promise<string | undefined> {
  let path: string | undefined;
  await runPythonJob({ kind: 'plugin', name }, NO_INPUT, (output) => {
    if (output.kind === 'found') path = output.path;
  });
  return path;
}
