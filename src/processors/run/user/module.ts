/** What a user's module exports, as a processor. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { quote, UsageError } from '../../../base/errors.js';
import { isPlainObject } from '../../../base/objects.js';
import { suggest } from '../../../base/suggest.js';
import { usersCode } from '../../../engine/call-function.js';
import { editRows } from '../../../engine/edit-rows.js';
import type { Processor } from '../../../engine/processor.js';
import { onBehalfOf } from '../../../engine/run.js';
import { actionsOf, functionKind } from '../../../engine/steps/step.js';
import { wrapFunction } from '../../../expressions/javascript/index.js';
import { type NativeFunction, stderrConsole } from '../../../expressions/javascript/source.js';
import { allResources, type ResourceSelector } from '../../../params/resources.js';
import { declaredRecipe } from './declared.js';
import { factoryRecipe } from './factory.js';
import { offerLibrary } from './own-library.js';
import type { Recipe } from './recipe.js';

type Exports = Readonly<Record<string, unknown>>;

const NO_STEPS =
  'the function returned no steps, so the data is unchanged. ' +
  'To work on the data itself, name its parameter row, rows or pkg';

/** The default export, else `flow` as datapackage-pipelines has it, else the only one. */
function chooseExport(exports: Exports, member: string | undefined): string {
  const names = Object.keys(exports);
  const usual = ['default', 'flow'].find((name) => names.includes(name));
  const chosen = member ?? usual ?? (names.length === 1 ? names[0] : undefined);
  if (chosen !== undefined && names.includes(chosen)) return chosen;
  const message = `the module has no ${member ? `export ${quote(member)}` : 'default export'}`;
  const choose = names.length > 0 ? `Add one of :${names.join(' :')} to its path.` : undefined;
  const hint = member && names.length > 0 ? suggest(member, names, 'exports') : choose;
  throw new UsageError('bad-processor', message, { hint });
}

/** The paragraphs of the doc comment right before an export. */
function commentOn(source: string, name: string): string[] {
  const target =
    name === 'default' ? 'default' : `(?:async\\s+)?\\w+[\\s*]+${name.replaceAll('$', '\\$')}`;
  const comment = new RegExp(`/\\*\\*((?:[^*]|\\*(?!/))*)\\*/\\s*export\\s+${target}\\b`).exec(
    source,
  );
  const lines = (comment?.[1] ?? '').replace(/^[ \t]*\*/gm, '');
  return lines
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
    .filter((paragraph) => paragraph !== '');
}

function recipeOf(exported: unknown): Recipe {
  if (isPlainObject(exported) && typeof exported.run === 'function')
    return declaredRecipe(exported);
  if (typeof exported === 'function' && functionKind(exported as NativeFunction) === undefined) {
    return factoryRecipe(exported as NativeFunction);
  }
  actionsOf(exported);
  return { params: {}, steps: () => exported };
}

type Behaviour = Omit<Recipe, 'steps'> & Pick<Processor, 'run'>;

/** A row function takes `--resources`, like one that is typed as a command. */
function rowBehaviour(native: NativeFunction): Behaviour {
  return {
    params: { resources: allResources },
    run: (pkg, { resources }, context) =>
      editRows(pkg, resources as ResourceSelector, [wrapFunction(native)], context),
  };
}

function behaviourOf(exported: unknown): Behaviour {
  if (typeof exported === 'function' && functionKind(exported as NativeFunction) === 'row') {
    return rowBehaviour(exported as NativeFunction);
  }
  const { steps, ...declaration } = recipeOf(exported);
  return {
    ...declaration,
    async run(pkg, args, context) {
      const made = await usersCode(() => steps(args));
      if (made === undefined) context.note(NO_STEPS);
      return context.runFlow(made, pkg);
    },
  };
}

/** Runs a user's module. What it logs goes to stderr, as stdout is for data. */
export function importModule(path: string): Promise<Exports> {
  globalThis.console = stderrConsole();
  offerLibrary(path, readFileSync(path, 'utf8'));
  return usersCode(() => import(pathToFileURL(path).href) as Promise<Exports>);
}

export function loadProcessor(name: string, path: string, member?: string): Promise<Processor> {
  return onBehalfOf(name, async () => {
    const exports = await importModule(path);
    const chosen = chooseExport(exports, member);
    const [summary = `The processor in ${path}.`, ...details] = commentOn(
      readFileSync(path, 'utf8'),
      chosen,
    );
    return {
      name,
      kind: 'effect',
      isSafeToReplay: true,
      summary,
      ...(details.length > 0 && { details: details.join('\n\n') }),
      examples: [],
      ...behaviourOf(exports[chosen]),
    };
  });
}
