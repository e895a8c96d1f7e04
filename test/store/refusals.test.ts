import { testShellRefusals } from '../support/refusals.js';

testShellRefusals([
  [
    'load a.csv --dump=checkpoint:mine',
    '.dfs-checkpoints/mine exists and is not a checkpoint\nChoose another name, or move it away.',
    { 'a.csv': 'n\n1\n', '.dfs-checkpoints/mine/notes.txt': '' },
  ],
  [
    '--load=checkpoint:mine',
    '.dfs-checkpoints/mine/manifest.json: no such file\nLoad another checkpoint with --load, or start afresh with --clear.',
    { 'a.csv': 'n\n1\n', '.dfs-checkpoints/mine/notes.txt': '' },
  ],
  [
    'load a.csv',
    '.dfs-checkpoints: a file of that name is in the way\nSet DFS_CHECKPOINTS to another folder, free space with dfs gc, or add --dump=null.',
    { 'a.csv': 'n\n1\n', '.dfs-checkpoints': '' },
  ],
  [
    '--load=checkpoint:mine',
    '.dfs-checkpoints/mine/manifest.json: it is not a manifest\nLoad another checkpoint with --load, or start afresh with --clear.',
    { '.dfs-checkpoints/mine/manifest.json': '{"dfsCheckpoint": 2}' },
  ],
  [
    '--load=checkpoint:mine',
    '.dfs-checkpoints/mine/manifest.json: a field has no valid type\nLoad another checkpoint with --load, or start afresh with --clear.',
    {
      '.dfs-checkpoints/mine/manifest.json':
        '{"dfsCheckpoint": 2, "lineage": [], "resources": [{"columns": [{"field": {"type": "text"}}]}]}',
    },
  ],
  [
    '--load=checkpoint:mine',
    '.dfs-checkpoints/mine/manifest.json: a column file has no valid hash\nLoad another checkpoint with --load, or start afresh with --clear.',
    {
      '.dfs-checkpoints/mine/manifest.json':
        '{"dfsCheckpoint": 2, "lineage": [], "resources": [{"columns": [{"field": {"type": "string"}, "data": {"hash": "x"}}]}]}',
    },
  ],
]);
