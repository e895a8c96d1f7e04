/** The names that BCO-DMO's library gives to resources, which later steps of a spec rely on. */
import { findResource, type Package } from '../../../table/package.js';
import type { LoadArgs } from './params.js';
import type { ChosenSheet } from './sheets.js';

/** One resource to load. */
export interface Part {
  readonly name: string;
  /** The name with its file or sheet spelt in full. It selects the resource too. */
  readonly fullName: string;
  readonly sheet?: string;
}

/** `East Field (2)` becomes `east_field_2`. A name of which nothing would be left stays whole. */
export function cleanedName(name: string): string {
  const lower = name.toLowerCase().replace(/\s+/g, '_');
  return lower.replace(/[^-a-z\d._]/g, '') || name;
}

export function numberedName(pkg: Package): string {
  let number = pkg.resources.length + 1;
  while (findResource(pkg, `res${number}`) !== undefined) number++;
  return `res${number}`;
}

/** Hands out the names of the files of one step. A name that comes again gets `_2`, `_3` and so on. */
export function fileNamer(): (fileName: string) => Part {
  const taken = new Set<string>();
  return (fileName) => {
    const base = cleanedName(fileName);
    let name = base;
    for (let n = 2; taken.has(name); n++) name = `${base}_${n}`;
    taken.add(name);
    return { name, fullName: fileName + name.slice(base.length) };
  };
}

/** @param isAlone Whether the step has no other file, so that a sheet's name alone tells it apart. */
export function partsOf(
  file: Part,
  sheets: readonly ChosenSheet[] | undefined,
  { use_filename: usesFileName, sheet }: LoadArgs,
  isAlone: boolean,
): Part[] {
  if (sheets === undefined)
    return [
      usesFileName && typeof sheet === 'number' ? { ...file, name: `${file.name}-${sheet}` } : file,
    ];
  return sheets.map(({ title, askedAs }) => ({
    name: (isAlone && !usesFileName ? '' : `${file.name}-`) + cleanedName(askedAs),
    fullName: isAlone ? title : `${file.fullName}-${title}`,
    sheet: title,
  }));
}
