/** Keeps what `env://NAME` stands for out of a step's messages and out of its result. */
import { asDfsError, type DfsError } from '../base/errors.js';
import type { Properties } from '../base/objects.js';
import { redactLocation } from '../base/secrets.js';
import type { Declaration } from '../params/declaration.js';
import type { Package } from '../table/package.js';
import type { Context } from './context.js';

/** Pairs of a text that a variable gave and the text to show in its place. */
type Aliases = readonly (readonly [hidden: string, shown: string])[];

function aliasesOf(location: string): Aliases {
  const value = process.env[location.slice('env://'.length)] ?? '';
  if (value === '') return [];
  const href = URL.canParse(value) ? [new URL(value).href] : [];
  const wholes = [value, ...href].flatMap((form) => [form, redactLocation(form)]);
  // A glob or a data package leads to other files in the same folder.
  const folders = wholes.flatMap((form) => /^[^?#*]*[^/?#*][^/?#*]\/(?!\/)/.exec(form) ?? []);
  return [
    ...wholes.map((form) => [form, location] as const),
    ...folders.map((folder) => [folder, `${location}/../`] as const),
  ];
}

export function variableAliases({ params }: Declaration, args: Properties): Aliases {
  return Object.entries(params)
    .filter(([, { type }]) => type.holds === 'locations')
    .flatMap(([key]) => [args[key]].flat())
    .flatMap((value) => (typeof value === 'string' ? (value.match(/\benv:\/\/\w+/gi) ?? []) : []))
    .flatMap(aliasesOf);
}

/** A bare file name stays in messages, as it may also be an ordinary word of them. */
function inMessage(message: string, aliases: Aliases): string {
  const usable = aliases.filter(([hidden]) => hidden.includes('/'));
  if (usable.length === 0) return message;
  const anyOf = usable.map(([hidden]) => hidden.replace(/[^\w\s]/g, '\\$&')).join('|');
  const shown = new Map(usable);
  return message.replace(new RegExp(anyOf, 'g'), (hidden) => shown.get(hidden) ?? hidden);
}

function inError(error: unknown, aliases: Aliases): DfsError {
  const failure = asDfsError(error);
  failure.message = inMessage(failure.message, aliases);
  failure.hint &&= inMessage(failure.hint, aliases);
  return failure;
}

function inOrigins(result: Package, input: Package, aliases: Aliases): Package {
  const resources = result.resources.map((resource) => {
    const { origin } = resource;
    if (origin === undefined || input.resources.includes(resource)) return resource;
    const whole = aliases.find(([hidden]) => hidden === origin);
    if (whole === undefined) return { ...resource, origin: inMessage(origin, aliases) };
    // The name of the file stays, because BCO-DMO's concatenate can put it in a field.
    const fileName = /[^/]+\.\w{1,8}$/.exec(origin.replace(/^\w+:\/\/[^/]*|[?#].*/g, ''))?.[0];
    return { ...resource, origin: fileName === undefined ? whole[1] : `${whole[1]}#${fileName}` };
  });
  return { ...result, resources };
}

export async function runWithAliases(
  aliases: Aliases,
  input: Package,
  context: Context,
  run: (context: Context) => Package | Promise<Package>,
): Promise<Package> {
  const shown = (message: string): string => inMessage(message, aliases);
  try {
    const result = await run({
      ...context,
      note: (message) => context.note(shown(message)),
      print: (text) => context.print(shown(text)),
      output: (data) => context.output(typeof data === 'string' ? shown(data) : data),
      publicName: (location) =>
        aliases.find(([hidden]) => hidden === location)?.[1] ?? shown(location),
      progress: (label, total) => context.progress(shown(label), total),
    });
    return inOrigins(result, input, aliases);
  } catch (error) {
    throw inError(error, aliases);
  }
}
