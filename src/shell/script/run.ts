/** A script as a step: it runs on a chain of its own, and only its result joins the caller's. */
import { existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { asDfsError } from '../../base/errors.js';
import { applyStep } from '../../chain/apply.js';
import { Chain } from '../../chain/chain.js';
import { openPlace } from '../../chain/open-place.js';
import { bindArguments } from '../../params/bind.js';
import { Word } from '../../params/word.js';
import { EMPTY_STATE, lineageOf, linkTo, type State } from '../../store/state.js';
import { Store } from '../../store/store.js';
import { scratchPath } from '../../table/scratch.js';
import { stringifyJson } from '../../values/json-write.js';
import type { Arguments } from '../argv.js';
import type { Caller } from '../caller.js';
import { conclude } from '../conclude.js';
import { OPTION_NAMES } from '../options.js';
import { fieldsStep, sessionOf } from '../session.js';
import { HAS_OUTPUT, isPeek, isQuiet, noteOutput, type Shell } from '../shell.js';
import { Stdin } from '../stdin.js';
import { stdoutIdentity } from '../streams.js';
import { boundLeftovers, cleanUpAfter } from './bound.js';
import { readScript } from './lines.js';
import { runLines } from './run-lines.js';

async function scriptArguments(name: string, { call }: Arguments): Promise<string[]> {
  const declaration = { name, summary: '', params: {}, examples: [] };
  await bindArguments(declaration, { positional: [], named: call.named }, OPTION_NAMES);
  return call.positional.map((item) => {
    if (item instanceof Word) return item.text;
    return typeof item === 'string' ? item : stringifyJson(item);
  });
}

function innerCaller(shell: Shell, chain: string): Caller {
  const { options, caller } = shell;
  const cache = options.cache ?? caller.cache ?? true;
  const memory = options.memory ?? caller.memory;
  const home = caller.home ?? shell.store.root;
  return {
    kind: 'script',
    chain,
    home,
    cache,
    memory,
    quiet: isQuiet(shell),
    peek: isPeek(shell),
    stdout: stdoutIdentity(),
  };
}

/**
 * The state that the script ended in. Its links into the script's own chain are removed, because
 * that chain is about to be deleted.
 */
function resultOf(chain: Store, input: State): State {
  const last = chain.current();
  const { pkg, lineage } = last;
  const outside = new Set(lineageOf(input).map(({ saved }) => saved?.id));
  const steps = lineage.map((step) =>
    outside.has(step.saved?.id) ? step : { ...step, saved: undefined },
  );
  const innerSteps = lineageOf(last).flatMap(({ saved }, index) =>
    saved === undefined || outside.has(saved.id)
      ? []
      : { index, result: chain.folderOf(saved.name) },
  );
  return { pkg, lineage: steps, isLook: false, parent: linkTo(input), innerSteps };
}

export async function runScript(shell: Shell, path: string, given: Arguments): Promise<void> {
  const { options, store } = shell;
  const args = await scriptArguments(path, given);
  const lines = readScript(path);
  const piped = options.load === undefined ? await shell.stdin.forScript() : undefined;
  const spec = options.load ?? piped?.reference;
  const session = sessionOf(shell);
  const input = spec === undefined ? EMPTY_STATE : await openPlace(session, spec);
  const chain = new Chain(session, options.clear === true);
  const inner = new Store(store.root, scratchPath());
  mkdirSync(inner.chain);
  if (spec !== undefined)
    inner.saveNext(
      { ...input, lineage: lineageOf(input), parent: undefined, previous: undefined },
      0,
    );
  try {
    const stdin = piped?.lines ?? new Stdin(shell.stdin.fd, false);
    await runLines({ path, lines, args, stdin }, innerCaller(shell, inner.chain), shell.runWords);
    if (existsSync(join(inner.chain, HAS_OUTPUT)) && (options['print-format'] ?? 'text') === 'text')
      noteOutput(shell);
    const outcome = await applyStep(session, fieldsStep(shell), resultOf(inner, input));
    // `diff` compares with the parent. Without an input, that is the state before the script.
    const parent = linkTo(input) ?? chain.start;
    const result = { ...outcome, parent, change: `ran ${basename(path)}`, isLook: false };
    boundLeftovers(shell, await conclude(shell, chain, result));
  } catch (error) {
    cleanUpAfter(shell, error);
    throw asDfsError(error);
  }
}
