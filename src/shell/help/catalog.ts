/** What help and the reference page both say of a declaration. */
import type { Declaration, Example } from '../../params/declaration.js';
import type { Param } from '../../params/param.js';
import { GROUPS } from '../../processors/index.js';
import { stringifyJson } from '../../values/json-write.js';
import type { Commands } from '../shell.js';

export interface Section {
  readonly title: string;
  /** Each declaration has the name that a user must type to get it. */
  readonly declarations: readonly Declaration[];
}

async function declarationsOf(
  modules: readonly (readonly [name: string, () => Promise<{ readonly default: Declaration }>])[],
): Promise<Declaration[]> {
  const declarations: Declaration[] = [];
  for (const [name, importModule] of modules.toSorted(([a], [b]) => (a < b ? -1 : 1)))
    declarations.push({ ...(await importModule()).default, name });
  return declarations;
}

export async function allSections(commands: Commands): Promise<Section[]> {
  const sections: Section[] = [];
  const taken = new Set<string>();
  for (const { title, prefix, catalog } of GROUPS) {
    const modules = Object.entries(catalog).map(
      ([name, { importModule }]) => [taken.has(name) ? prefix + name : name, importModule] as const,
    );
    sections.push({ title, declarations: await declarationsOf(modules) });
    for (const name of Object.keys(catalog)) taken.add(name);
  }
  const title = 'History and the shell';
  return [...sections, { title, declarations: await declarationsOf(Object.entries(commands)) }];
}

export function usage({ name, positional = [], rest, params }: Declaration): string {
  const shown = rest === undefined ? positional : positional.slice(0, positional.indexOf(rest) + 1);
  const words = shown.map((key) => {
    const word = key.toUpperCase() + (key === rest ? '...' : '');
    return params[key].isRequired ? word : `[${word}]`;
  });
  return [
    'dfs',
    name,
    ...words,
    ...(Object.keys(params).length > shown.length ? ['[OPTIONS]'] : []),
  ].join(' ');
}

function optionForm(key: string, { type, aliases = [] }: Param<unknown>): string {
  const short = aliases.filter((alias) => alias.length <= 2).map((alias) => `-${alias}, `);
  const value = type.name.includes('|') ? type.name : `<${type.name}>`;
  return `${short.join('')}--${key}${type.isFlag ? '' : `=${value}`}`;
}

function defaultText(value: unknown): string | undefined {
  if (value === true) return 'yes';
  if (typeof value === 'string' && value !== '')
    return /^\w[\w.-]*$/.test(value) ? value : stringifyJson(value);
  return typeof value === 'number' ? String(value) : undefined;
}

function optionHelp({ help, aliases = [], isRequired, default: value }: Param<unknown>): string {
  const others = aliases.filter((alias) => alias.length > 2).map((alias) => `--${alias}`);
  const shown = defaultText(value);
  const notes = [
    isRequired && 'Required.',
    shown && `Default: ${shown}.`,
    others.length > 0 && `Also ${others.join(', ')}.`,
  ];
  return [help, ...notes].filter(Boolean).join(' ');
}

/** Each option's form and help. */
export function optionRows({ params, extra }: Declaration): [string, string][] {
  const entries = Object.entries(params);
  const rows = entries
    .filter(([, { explainedBy }]) => explainedBy === undefined)
    .map(([key, param]): [string, string] => [optionForm(key, param), optionHelp(param)]);
  const borrowed = entries.filter(([, { explainedBy }]) => explainedBy !== undefined);
  if (borrowed.length > 0) {
    const [[first, { explainedBy = '' }], ...others] = borrowed;
    const names = others.map(([key]) => `--${key}`).join(', ');
    rows.push([`--${first}, ...`, `As in ${explainedBy}, and so are ${names}.`]);
  }
  return extra === undefined ? rows : [...rows, [`--NAME=<${extra.type.name}>`, extra.help]];
}

function block(title: string, text: string): string[] {
  return [
    `# ${title}`,
    ...text
      .trimEnd()
      .split(/\r?\n/)
      .map((line) => `#   ${line}`.trimEnd()),
  ];
}

/**
 * An example as lines of shell: the command, with its input before it and its result after it as
 * comments.
 */
export function exampleLines({
  given = {},
  files = {},
  after = [],
  command,
  gives,
  shows,
  writes = {},
}: Example): string[] {
  return [
    ...Object.entries(given).flatMap(([name, csv]) => block(`given the resource ${name}`, csv)),
    ...Object.entries(files).flatMap(([path, content]) => block(`given the file ${path}`, content)),
    ...[...after, command].map((line) => `dfs ${line}`),
    ...(gives === undefined ? [] : block('gives', gives)),
    ...(shows === undefined ? [] : block('prints', shows)),
    ...Object.entries(writes).flatMap(([path, content]) =>
      content === '' ? [`# writes ${path}`] : block(`writes to ${path}`, content),
    ),
  ];
}
