/** What inference tells the user. Fields with the same story share one note. */
import { quote } from '../../base/errors.js';
import { quoteList } from '../../base/suggest.js';
import { shellQuote } from '../../base/words.js';
import { isBound } from '../types/unwrap-number.js';
import type { ColumnSpelling, Readings } from './reading.js';

export type InferenceFinding = { readonly field: string } & (
  | {
      readonly kind: 'read';
      readonly way: ColumnSpelling;
      readonly from: string;
      readonly to: string;
    }
  | { readonly kind: 'unsure'; readonly readings: Readings }
  | { readonly kind: 'markers'; readonly markers: readonly string[] }
  | { readonly kind: 'odd'; readonly sample: string }
);

const MOST_NAMED = 3;
const MOST_NOTES = 6;
const MOST_MARKERS = 12;

function subject(group: readonly InferenceFinding[], one: string, several: string): string {
  const names = quoteList(
    group.map(({ field }) => field),
    MOST_NAMED,
  );
  return `${names} ${group.length === 1 ? one : several}`;
}

function optionWords({ options }: ColumnSpelling): string[] {
  return Object.entries(options).map(([name, value]) => shellQuote(`--${name}=${value}`));
}

function setType(field: string, way: ColumnSpelling, scope: readonly string[]): string {
  const target = field.startsWith('-')
    ? [`--name=${field}`, `--type=${way.type}`]
    : [field, way.type];
  return ['set_type', ...target.map(shellQuote), ...optionWords(way), ...scope].join(' ');
}

function markersNote(group: readonly InferenceFinding[], scope: readonly string[]): string {
  const all = group.flatMap((finding) => (finding.kind === 'markers' ? finding.markers : []));
  const markers = [...new Set(all)].slice(0, MOST_MARKERS);
  const isList = markers.some((marker) => /[,()[\]{}]/.test(marker));
  const option = shellQuote(
    `--missing_values=${isList ? JSON.stringify(markers) : markers.join()}`,
  );
  const why = `${subject(group, 'stays', 'stay')} text because of ${quoteList(markers)}`;
  const bound = markers.find((marker) => /\d/.test(marker) && isBound(marker));
  if (bound !== undefined) {
    const command = [
      'extract_nonnumeric',
      ...group.map(({ field }) => shellQuote(field)),
      ...scope,
    ];
    return `${why}. ${quote(bound)} is a limit; to keep such cells in a field of their own: ${command.join(' ')}`;
  }
  return `${why}. If that marks missing numbers, load with ${option}`;
}

function noteFor(group: readonly InferenceFinding[], scope: readonly string[]): string {
  const [first] = group;
  if (first.kind === 'markers') return markersNote(group, scope);
  if (first.kind === 'odd') {
    const why = `${subject(group, 'stays', 'stay')} text because of ${quote(first.sample)}`;
    const way = { type: 'number', options: { bareNumber: 'false' } } as const;
    return `${why}. If that is a number: ${setType(first.field, way, scope)}`;
  }
  if (first.kind === 'read') {
    const how = [first.way.type, ...optionWords(first.way)].join(' ');
    return `${subject(group, 'was', 'were')} read as ${how} (${quote(first.from)} is ${first.to})`;
  }
  const { ways, sample, doubt } = first.readings;
  const why = ways.length > 1 || !doubt ? `can be read in ${ways.length} ways` : doubt;
  const commands = ways.map((way) => setType(first.field, way, scope)).join('  or  ');
  return `${subject(group, 'stays', 'stay')} text, as ${quote(sample)} ${why}. To settle it: ${commands}`;
}

function storyOf(finding: InferenceFinding): string {
  if (finding.kind === 'markers' || finding.kind === 'odd') return finding.kind;
  return JSON.stringify(finding.kind === 'read' ? finding.way : finding.readings.ways);
}

/** @param resource The name to put in the `set_type` commands, if they need one. */
export function notesFor(findings: readonly InferenceFinding[], resource?: string): string[] {
  const stories = new Map<string, InferenceFinding[]>();
  for (const finding of findings) {
    const group = stories.get(storyOf(finding)) ?? [];
    group.push(finding);
    stories.set(storyOf(finding), group);
  }
  const groups = [...stories.values()];
  const scope = resource === undefined ? [] : [shellQuote(`--resources=${resource}`)];
  const notes = groups.slice(0, MOST_NOTES).map((group) => noteFor(group, scope));
  const rest = groups.slice(MOST_NOTES).flat();
  if (rest.length === 0) return notes;
  return [...notes, `${subject(rest, 'also holds', 'also hold')} dates or numbers in a local form`];
}
