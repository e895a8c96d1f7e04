import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

export type Files = Record<string, string | Uint8Array>;

/** Loads a package of one resource, `crop`. A text stands for its file, `a.csv`. */
export function loadCrop(resource: object, files: Files | string = {}, options = '') {
  const isText = typeof files === 'string';
  const resources = [{ name: 'crop', ...(isText && { path: 'a.csv' }), ...resource }];
  sandbox({
    ...(isText ? { 'a.csv': files } : files),
    'datapackage.json': JSON.stringify({ resources }),
  });
  return steps(null, `load datapackage.json ${options}`);
}

/** The field names and then the rows, with `|` between cells, and `∅` for a null. */
export async function linesOf(loading: ReturnType<typeof steps>) {
  const { last, rows } = await loading;
  const names = last.columns.map(({ field }) => field.name);
  return [names, ...rows].map((row) => row.map((c) => (typeof c === 'string' ? c : '∅')).join('|'));
}

export const schemaOf = (...names: string[]) => ({ fields: names.map((name) => ({ name })) });
