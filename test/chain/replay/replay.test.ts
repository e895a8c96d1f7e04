import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { typeSittings } from '../../support/repl.js';

const FILES = {
  'a.csv':
    'id;day;depth;note\n1;14/01/2024;10,5;calm\n2;02/01/2024;3,0;\n3;20/01/2024;nd;rough\n4;21/01/2024;7,25;calm\n',
  'b.csv': 'id,day,depth,note\n5,2024-02-01,1.10,ice\n6,2024-02-02,40,calm\n',
};
const FIRST = 'load a.csv --missing_values=nd';

/** These succeed in any order. */
const STEPS = [
  'load b.csv',
  'head 3',
  'tail 2',
  'sample 3',
  'sort_rows depth --reverse',
  'deduplicate --key=note',
  "filter_rows '{id} > 1'",
  'set_type day string',
  `'lambda row: row.update(id=row["id"] * 2)'`,
  "find_replace note --find=a --replace='a b'",
  'update_package --title=Casts',
  'save out.csv',
  `conditional 'lambda dp: True' 'head 4' 'save inner.csv'`,
  '--fields=id:number',
];
const BREAKING = ['delete_fields depth', 'rename_fields id=key', 'load a.csv'];

const sittings = fc
  .sample(
    fc.record({
      later: fc.array(fc.constantFrom(...STEPS), { minLength: 2, maxLength: 6 }),
      place: fc.nat(),
      kind: fc.constantFrom('replace', 'drop', 'insert'),
      command: fc.constantFrom(...STEPS, ...BREAKING),
      past: fc.constantFrom('typed', 'freed', 'in a script', 'in a script without the cache'),
    }),
    40,
  )
  .map(({ later, place, kind, command, past }) => {
    const steps = [FIRST, ...later];
    const at = place % steps.length;
    const edited = steps.toSpliced(
      at,
      kind === 'insert' ? 0 : 1,
      ...(kind === 'drop' ? [] : [command]),
    );
    const making = {
      typed: steps,
      freed: [...steps, 'gc --all'],
      'in a script': ['old.dfs'],
      'in a script without the cache': ['old.dfs --no-cache'],
    }[past];
    const inScript = at === steps.length - 1 ? '1' : `1.${at + 1}`;
    const number = past.startsWith('in a script') ? inScript : at + 1;
    const how = { replace: `-- ${command}`, drop: '--drop', insert: `--insert -- ${command}` }[
      kind
    ];
    const amend = `amend ${number} ${how}`;
    const show = '-o=json --dump=null';
    return {
      title: `${amend} after ${later.join('; ')} (${past})`,
      amendAt: making.length + 1,
      files: { ...FILES, 'old.dfs': steps.join('\n'), 'new.dfs': edited.join('\n') },
      lines: [...making, show, amend, show, `new.dfs --no-cache ${show}`, 'undo', show],
    };
  });

describe('amend gives what the edited script gives from scratch', () => {
  const results = typeSittings(sittings);
  const fails = (said: string) => /^dfs: /m.test(said);

  it.each(sittings.map((sitting, i) => [sitting.title, i] as const))('%s', (_, i) => {
    const { stdout, said } = results[i];
    const { amendAt } = sittings[i];
    const [before, after, fromScratch, undone] = stdout.split(/(?<=\n)(?=\[\s*\[)/);
    expect(said.slice(0, amendAt).filter(fails)).toEqual([]);
    expect(fails(said[amendAt])).toBe(fails(said[amendAt + 2]));
    if (fails(said[amendAt])) expect(after).toBe(before);
    else expect([after, undone]).toEqual([fromScratch, before]);
    expect(JSON.parse(before)).toHaveLength(3);
  });

  it('has met both replays that succeed and replays that fail', () => {
    const failed = results.filter(({ said }, i) => fails(said[sittings[i].amendAt]));
    expect(failed.length).toBeGreaterThan(2);
    expect(failed.length).toBeLessThan(sittings.length / 2);
  });
});
