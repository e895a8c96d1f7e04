import { byteSize } from '../../base/words.js';
import { aside, type Content, type Markup, markup, tableOf } from './markup.js';
import type { SourceFile, SourceState } from './source-files.js';
import { stepLink } from './steps.js';

const STATES: Readonly<Record<SourceState, readonly [label: string, tone: string, why?: string]>> =
  {
    same: ['unchanged', 'valid'],
    changed: ['changed', 'error', 'The file is no longer what was loaded.'],
    touched: [
      'may have changed',
      'warning',
      'The file has the same size, but has been written or moved since it was loaded.',
    ],
    gone: ['gone', 'warning', 'The file is no longer there, or cannot be read.'],
    fetched: ['downloaded', 'plain', 'It was not fetched again for this report.'],
    unrecorded: ['no hash', 'plain', 'No fingerprint was kept of this source.'],
  };

const WHOLE_HASH = 64;

export function isInDoubt({ state }: SourceFile): boolean {
  return ['changed', 'touched', 'gone'].includes(state);
}

export function doubtText({ place, state }: SourceFile): string {
  const verb =
    state === 'gone' ? 'has gone' : state === 'changed' ? 'has changed' : 'may have changed';
  return `${place} ${verb} since it was loaded`;
}

function hashes(source: SourceFile): Content {
  const { hashThen, hashNow } = source;
  const line = (label: string, hash: string | undefined): Content =>
    hash !== undefined &&
    markup`<div>${isInDoubt(source) && markup`<span class="aside">${label} </span>`}<code class="hash">${hash}${hash.length < WHOLE_HASH && '…'}</code></div>`;
  return [line('as loaded', hashThen), line('now', hashNow)];
}

function rowOf(source: SourceFile): Markup {
  const { place, state, steps, bytes } = source;
  const [label, tone, why] = STATES[state];
  return markup`<td><b class="text">${place}</b>${hashes(source)}${why && aside(why)}</td>
<td class="number">${bytes !== undefined && byteSize(bytes)}</td>
<td>${steps.map((number, i) => [i > 0 && ', ', stepLink(number)])}</td>
<td><span class="badge ${tone}">${label}</span></td>`;
}

export function sourcesHtml(sources: readonly SourceFile[]): Markup {
  if (sources.length === 0) return aside('No step recorded a file that it read.');
  return markup`${aside(markup`To see whether your copy is the same, compare its hash: <code>shasum -a 256 FILE</code>`)}
${tableOf('sources', ['Source and SHA-256', 'Size', 'Step', 'Today'], sources.map(rowOf))}`;
}
