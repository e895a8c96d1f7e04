import { expect, it } from 'vitest';
import { testShellRefusals } from '../support/refusals.js';
import { ROOT, sandbox } from '../support/sandbox.js';

testShellRefusals([
  ['script', 'there is no data to work on'],
  ['run missing.yaml', 'missing.yaml: no such file or folder'],
  [
    'head 1 --load=',
    '--load and --dump need a value after "="\nGive a folder, checkpoint:NAME or null. If a variable stands there, it is empty.',
  ],
  [
    'get-checkpoint-path',
    'there is no data to work on\nLoad some first, for example: dfs load data.csv',
  ],
  [
    "import 'a b.dfs'",
    '"a b" cannot name an alias\nRename the file, with only letters, digits, _, . and - in its name.',
    { 'a b.dfs': 'head 1\n' },
  ],
  [
    'run --load=null',
    'a pipeline starts from an empty package, not from --load\nGive the pipeline a load step instead.',
  ],
  [
    ['load a.csv', "conditional 'dp => true' 'head $N | cat'"],
    'conditional: "head $N | cat" cannot run inside another step\nQuote its special characters; it takes no pipes or variables.',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    ['load a.csv', "conditional 'dp => true' undo"],
    'conditional: "undo" cannot run inside another step\nOnly a processor or a row function can.',
    { 'a.csv': 'n\n1\n' },
  ],
  [
    ['load a.csv', "conditional 'dp => true' 'head 1 --dump=out'"],
    'conditional: "head 1 --dump=out" cannot run inside another step\nGive options such as --dump and --print to the outer step.',
    { 'a.csv': 'n\n1\n' },
  ],
  ['head 1 --memory=lots', '--memory: expected a size such as 512MB or 2GB, got "lots"'],
  [`head --args='{"n": 1}'`, '--args: expected a JSON list, got {"n":1}'],
  ['head -ls', '-ls takes no processor\nTo list the checkpoints, run dfs -ls by itself.'],
  [
    'run',
    'pipeline-spec.yaml:3: pipeline "a", step 1: the key "run" is missing',
    { 'pipeline-spec.yaml': 'a:\n  pipeline:\n    - parameters: {}\n' },
  ],
  [
    'run',
    'pipeline-spec.yaml:3: pipeline "a": it needs the data package "out/datapackage.json", which is missing',
    {
      'pipeline-spec.yaml':
        'a:\n  dependencies:\n    - datapackage: out/datapackage.json\n  pipeline:\n    - run: printer\n',
    },
  ],
  [
    'run',
    'pipeline-spec.yaml:3: pipeline "a", step 1: load_resource: --url: is required',
    {
      'pipeline-spec.yaml':
        'a:\n  pipeline:\n    - run: load_resource\n      parameters: {resource: a}\n',
    },
  ],
  [
    'run all',
    'pipeline-spec.yaml:8: pipeline "b", step 1: the pipeline "a" dumps no data package',
    {
      'pipeline-spec.yaml':
        'a:\n  pipeline:\n    - run: add_metadata\nb:\n  dependencies:\n    - pipeline: ./a\n  pipeline:\n    - run: load_metadata\n      parameters: {url: "dependency://./a"}\n',
    },
  ],
  [
    'run',
    'pipeline-spec.yaml: this is not a text file\nSave it as UTF-8.',
    { 'pipeline-spec.yaml': '\u0000\u0000\u0000\u0000' },
  ],
]);

it('says that a line of a script needs bash, where there is none', () => {
  const box = sandbox({ 's.dfs': 'for n in 1; do\n  head $n\ndone\n' });
  const { stderr } = box.sh(`PATH=$PWD '${process.execPath}' '${ROOT}/bin/dfs' s.dfs`);
  expect(stderr).toContain('s.dfs:1: this line needs bash, which is not installed');
});
