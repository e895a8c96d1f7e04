/** Steps that cannot run again: those that read standard input, and those whose secret is hidden. */
import { DfsError } from '../../base/errors.js';
import { HIDDEN } from '../../base/secrets.js';
import { rejectsName } from '../../ops/rejects.js';
import { readsStdin } from '../../params/given.js';
import { addResource, type Package } from '../../table/package.js';
import { isLoad } from '../loaded-tables.js';
import type { PastStep } from '../past-steps.js';
import { recordedWords } from '../recorded-words.js';
import type { Session } from '../session.js';
import type { StepCall } from '../step-call.js';
import type { PlannedStep, ReplayHost } from './plan.js';

export type Obstacle = 'secret' | 'stdin';

const MADE_UP_SECRET = 'x'.repeat(24);

const holdsStars = (words: readonly string[]): boolean =>
  words.some((word) => word.includes(HIDDEN));

/**
 * Whether a `***` in the step hides a secret. It may be the user's own text, as in
 * `--missing_values=***`. To find out, put a made-up secret in its place and see if that is hidden.
 */
async function hidesSecret({ words, repeats }: PlannedStep, host: ReplayHost): Promise<boolean> {
  if (!holdsStars(words)) return false;
  // Release 0.1.0 hid secrets by other rules.
  if (repeats !== undefined && repeats.step.inputs === undefined) return true;
  const filled = await host.readWords(words.map((word) => word.replaceAll(HIDDEN, MADE_UP_SECRET)));
  const countIn = (some: readonly string[]): number => some.join(' ').split(MADE_UP_SECRET).length;
  return countIn(await recordedWords(filled, host.session)) < countIn(filled.words);
}

export async function obstacleOf(
  planned: PlannedStep,
  { processor, call }: StepCall,
  host: ReplayHost,
): Promise<Obstacle | undefined> {
  if (await hidesSecret(planned, host)) return 'secret';
  const isPiped = processor !== undefined && readsStdin(processor, call);
  return isPiped && planned.repeats !== undefined ? 'stdin' : undefined;
}

export const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  secret: `its password or token is stored as ${HIDDEN}`,
  stdin: 'it read standard input',
};

export function cannotRepeat(obstacle: Obstacle): DfsError {
  const hint =
    obstacle === 'secret'
      ? 'Use amend to give the step again with its secret, best as env://NAME.'
      : 'Use amend to let the step load a file.';
  return new DfsError('cannot-replay', `it cannot run again, as ${OBSTACLES[obstacle]}`, { hint });
}

/**
 * Adds the tables that a load gave when it ran. Returns undefined if its checkpoint is gone, or
 * does not show what came from the load.
 */
export function withEarlierTables(
  input: Package,
  call: StepCall,
  { step, checkpoint }: PastStep,
  session: Session,
): Package | undefined {
  if (checkpoint === undefined || !isLoad(call)) return undefined;
  const { pkg: saved, lineage } = checkpoint;
  // After other steps, the load's own metadata and `--fields` cannot be told from theirs.
  const wasFirst = lineage.length === 1;
  if (call.fields.length > 0 && !(wasFirst && input.resources.length === 0)) return undefined;
  if (!wasFirst && Object.keys(saved.meta).length > 0) return undefined;
  const names =
    step.tables?.map(({ name }) => name) ?? (step.change === 'new' ? [step.resource] : []);
  const tables = saved.resources.filter(
    ({ name }) => wasFirst || names.some((own) => name === own || name === rejectsName(own ?? '')),
  );
  if (tables.length === 0) return undefined;
  const start: Package = { ...input, meta: { ...saved.meta, ...input.meta } };
  return tables.reduce((pkg, table) => addResource(pkg, table, session), start);
}
