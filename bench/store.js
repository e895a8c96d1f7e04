// What keeping every state costs in disk, and in the time of later reads.
import { statSync } from 'node:fs';
import { MILLION, samples } from './data.js';
import { dfs, emptyStore, medians, run, script, storeBytes } from './measure.js';
import { bytesPerRow, megabytes, ratio } from './results.js';

const LOADED = '--load=checkpoint:1';

export function disk() {
  const input = samples(MILLION);
  emptyStore();
  run(dfs('load', input));
  const loaded = storeBytes();
  const steps = [
    ['filter_rows', '{lat} > -89'],
    ['sort_rows', 'depth'],
    ['deduplicate', '--key=station,date'],
    ['sample', String(MILLION / 2)],
  ];
  const growth = steps.map((words) => {
    const before = storeBytes();
    run(dfs(...words, LOADED));
    return bytesPerRow(`new disk for ${words[0]}`, (storeBytes() - before) / MILLION, 8);
  });
  const { size } = statSync(input);
  return [ratio('the store after load, against the CSV', loaded, size, 0.8, megabytes), ...growth];
}

export function depth(runs) {
  const keys = ['depth', 'lat', 'lon', 'count', 'date'];
  const pair = (i) => [`filter_rows '{id} != ${i + 1}'`, `sort_rows ${keys[i % keys.length]}`];
  const twenty = Array.from({ length: 10 }, (_, i) => pair(i)).flat();
  emptyStore();
  run(dfs('load', samples(MILLION)));
  run(dfs('sort_rows', 'date', LOADED, '--dump=checkpoint:one'));
  run(dfs(script('twenty.dfs', twenty), LOADED, '--no-cache', '--dump=checkpoint:twenty'));
  const read = (name) => () =>
    run(dfs('save', 'dfs.csv', `--load=checkpoint:${name}`, '--dump=null'));
  const [late, early] = medians(runs, [read('twenty'), read('one')]);
  return [ratio('a save after twenty filters and sorts, against after one sort', late, early, 1.5)];
}
