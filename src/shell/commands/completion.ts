import { optional, required } from '../../params/param.js';
import { choice, text } from '../../params/types.js';
import { complete } from '../complete/complete.js';
import { defineCommand, emit } from '../shell.js';

const SCRIPTS = {
  bash: `_dfs() {
  local candidate
  COMPREPLY=()
  while IFS= read -r candidate; do COMPREPLY+=("$candidate"); done \\
    < <(dfs completion bash --line="\${COMP_LINE:0:COMP_POINT}" --word="$2" 2>/dev/null)
}
complete -o nospace -F _dfs dfs
`,
  zsh: `#compdef dfs
_dfs() {
  local line="\${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX"
  local -a candidates
  candidates=(\${(f)"$(dfs completion zsh --line="$line" --word="$PREFIX" 2>/dev/null)"})
  compadd -Q -S '' -- $candidates
}
compdef _dfs dfs
`,
  fish: `complete -c dfs -f -a '(dfs completion fish --line=(commandline -cp | string collect) --word=(commandline -ct) 2>/dev/null)'
`,
};

export default defineCommand({
  name: 'completion',
  summary: 'Print a script that makes Tab complete dfs commands in the system shell.',
  details:
    'In bash or zsh, add eval "$(dfs completion SHELL)" to the start-up file. In fish: dfs completion fish | source',
  params: {
    shell: required(choice(['bash', 'zsh', 'fish']), 'The shell.'),
    line: optional(text, 'Print the candidates for this line instead. The script passes it.'),
    word: optional(text, 'The end of that line, which the shell replaces.', { default: '' }),
  },
  positional: ['shell'],
  examples: [
    {
      about: 'The script for bash',
      command: 'completion bash',
      shows: 'complete -o nospace -F _dfs dfs',
    },
  ],
  async run({ shell: name, line, word }, shell) {
    if (line === undefined) {
      emit(shell, SCRIPTS[name]);
      return;
    }
    const { typed, candidates } = await complete(line, shell.commands);
    for (const candidate of candidates) {
      const whole = (line.slice(0, line.length - typed.length) + candidate).slice(
        line.length - word.length,
      );
      // fish adds quotes to what it inserts, so ours are taken out.
      emit(shell, `${name === 'fish' ? whole.replace(/^['"]|\\(.)/g, '$1') : whole}\n`);
    }
  },
});
