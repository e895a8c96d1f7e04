import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cellStory } from '../../../src/chain/blame/cell-story.js';
import { lineFate } from '../../../src/chain/blame/line-fate.js';
import { Past } from '../../../src/chain/blame/past.js';
import { rowAcross } from '../../../src/chain/blame/row-across.js';
import { omitsInputs, sourcesIn, trailEndsIn } from '../../../src/chain/blame/story.js';
import { Store } from '../../../src/store/store.js';
import { placeOfRow } from '../../../src/table/lineage/source-lines.js';
import { typeLines } from '../../support/repl.js';
import { removeSandboxes, sandbox } from '../../support/sandbox.js';

/** Every filled cell holds the name of its file and the line on which its row starts, as `<a7>`. */
function fileOf(name: string, rows: { gap: boolean; broken: boolean; hole: boolean; k: number }[]) {
  let text = 'A title\n\nk,x,y,z\n';
  for (const { gap, broken, hole, k } of rows) {
    if (gap) text += '\n';
    const tag = `<${name}${text.split('\n').length}>`;
    text += `${k},${tag}x,${hole ? '' : `${tag}y`},"${tag}${broken ? '\n' : ''};${tag}z"\n`;
  }
  return text;
}

const tagsIn = (text: string) =>
  [...new Set(text.toLowerCase().match(/(?<=<)[ab]\d+(?=>)/g))].sort();

/** Each leaves one resource with the fields k, x, y and z, so that they run in any order. */
const LOAD_B = 'load b.csv --headers=3';
const STEPS = [
  ['sort_rows k'],
  ['sort_rows x --reverse'],
  ["filter_rows 'k != 1'"],
  ['tail 6'],
  ['sort_rows z --reverse', 'find_replace x --find=x --replace=X', 'sort_rows k', 'sort_rows y'],
  ['sample 5'],
  ['deduplicate --key=k'],
  ['rename_fields x=y y=x'],
  ['fill y --down'],
  ['fill y --up --by=k'],
  ['explode z --delimiter=";"'],
  ["compute 'w = x'", 'delete_fields x', 'rename_fields w=x'],
  [`compute 'x = (x or "") + (y or "")'`],
  [`'lambda row: row.update(y=(row["y"] or "").upper())'`],
  [`'row => { if (row.k === 2) row.x = row.z }'`],
  ['find_replace x --find=x --replace=X'],
  [`add_computed_field --target=y --operation=format --with='{x}/{z}'`],
  [
    `boolean_add_computed_field --fields='[{"target":"z","functions":[{"boolean":"{k} == 0","value":"{x}"}]}]'`,
  ],
  ['window y=lag:x --by=k'],
  ['window y=max:x --by=k'],
  ['aggregate x=first y=last z=min --by=k'],
  ['unpivot x,y which x', "compute 'y = z'", 'delete_fields which'],
  ['window n=row_number', 'unpivot x,y,z name v', 'pivot name v --by=n,k', 'delete_fields n'],
  [LOAD_B, 'concatenate --target=t'],
  [LOAD_B, 'rename_resource --old_resource=b --new_resource=more', 'bcodmo.concatenate --target=t'],
  [LOAD_B, 'join b k t k --fields=y'],
  [LOAD_B, 'join b k t k --fields=x --mode=full-outer'],
  ['delete_fields y', 'merge b.csv --on=k --how=full', 'select_fields k,x,y,z'],
  ['duplicate t --target_name=twin', 'concatenate --target=t'],
];

const rows = fc.array(
  fc.record({ gap: fc.boolean(), broken: fc.boolean(), hole: fc.boolean(), k: fc.nat(3) }),
  { minLength: 4, maxLength: 7 },
);
const sittings = fc
  .sample(
    fc.record({
      a: rows,
      b: rows,
      steps: fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 5 }),
      past: fc.constantFrom('typed', 'in a script', 'in a cached script', 'freed'),
    }),
    { numRuns: Number(process.env.DFS_TEST_RUNS ?? 2 * STEPS.length), seed: 16 },
  )
  .map(({ a, b, steps, past }, i) => {
    const lines = ['load a.csv --headers=3 --name=t', ...STEPS[i % STEPS.length], ...steps.flat()];
    const typed = {
      typed: lines,
      'in a script': ['steps.dfs --no-cache'],
      'in a cached script': ['steps.dfs', 'steps.dfs'],
      freed: [...lines, 'gc --keep=2'],
    }[past];
    const files = {
      'a.csv': fileOf('a', a),
      'b.csv': fileOf('b', b),
      'steps.dfs': lines.join('\n'),
    };
    return { i, files, typed, past, title: `${lines.slice(1).join('; ')} (${past})` };
  });

describe('blame names the true source line of every surviving cell', () => {
  const dirs: string[] = [];
  let errors: string[];
  beforeAll(() => {
    const box = sandbox({}, dirs);
    for (const { i, files } of sittings)
      for (const [name, text] of Object.entries(files)) box.write({ [`${i}/${name}`]: text });
    ({ errors } = typeLines(
      box,
      sittings.flatMap(({ i, typed }) => [`cd ~/${i}`, ...typed]),
    ));
  }, 60_000);
  afterAll(() => removeSandboxes(dirs));

  it('runs every step', () => expect(errors).toEqual([]));

  it.each(sittings)('$title', ({ i, past: kind }) => {
    const store = new Store(`${dirs[0]}/${i}/.dfs-checkpoints`);
    const state = store.current();
    const past = new Past(store, state);
    const [{ name: resource, rowCount }] = state.pkg.resources;
    for (let row = 0; row < Math.min(rowCount, 12); row++) {
      for (const field of ['x', 'y', 'z']) {
        const story = cellStory(past, { resource, row, field });
        const tags = tagsIn(story.value.text);
        const named = sourcesIn([story]).map(({ source, number }) => source.path[0] + number);
        const ends = trailEndsIn([story]);
        expect(ends.filter(({ reason }) => kind !== 'freed' || reason !== 'freed')).toEqual([]);
        if (ends.length === 0 && !omitsInputs([story]))
          expect(named).toEqual(expect.arrayContaining(tags));
        // A cell that has only moved, or whose row speaks for it, has just the one line.
        if (story.source !== undefined && story.changes.length === 0 && tags.length > 0)
          expect(named).toEqual(tags);
        if (story.source?.text) expect(tagsIn(story.source.text)).toEqual(named.slice(0, 1));
      }
      if (kind === 'freed') continue;
      for (const [name, earlier] of rowAcross(past, past.last, { resource, row }, 'before')) {
        const later = rowAcross(past, past.last - 1, { resource: name, row: earlier[0] }, 'after');
        expect([...later.get(resource)]).toContain(row);
      }
    }
  });

  it('finds each row again from the line that it came from', () => {
    for (const { i } of sittings) {
      const store = new Store(`${dirs[0]}/${i}/.dfs-checkpoints`);
      const state = store.current();
      const [past, [table]] = [new Past(store, state), state.pkg.resources];
      for (let row = 0; row < Math.min(table.rowCount, 3); row++) {
        const place = placeOfRow(table.rowOrigins, row);
        if (place === undefined) continue;
        const isSource = ({ path }) => path === place.source.path;
        const { now } = lineFate(past, { isSource, number: place.number });
        expect([...now.get(table.name)]).toContain(row);
      }
    }
  });
});
