import { asDfsError, DfsError } from '../../base/errors.js';
import type { Caller } from '../caller.js';
import { setEnvironment } from '../environment.js';
import type { Shell } from '../shell.js';
import type { Stdin } from '../stdin.js';
import { Bash } from './bash.js';
import { dispatch, givenWayHint } from './dispatch.js';
import type { ScriptLine } from './lines.js';

interface Script {
  readonly path: string;
  readonly lines: readonly ScriptLine[];
  readonly args: readonly string[];
  readonly stdin: Stdin;
}

/** Whatever failed in the line has given its own message. */
class LineFailed extends DfsError {
  constructor(
    override readonly exitCode: number,
    hint?: string,
  ) {
    super('line-failed', `stopped at this line, which ended with status ${exitCode}`, { hint });
  }
}

const DEEPEST = 32;

function scriptEnvironment(args: readonly string[]): NodeJS.ProcessEnv {
  const depth = Number(process.env.DFS_DEPTH ?? 0) + 1;
  if (depth > DEEPEST)
    throw new DfsError('too-deep', `scripts call each other more than ${DEEPEST} deep`);
  const inherited = Object.entries(process.env).filter(([name]) => !/^DFS_ARG\d+$/.test(name));
  const own = args.map((arg, i) => [`DFS_ARG${i + 1}`, arg]);
  return Object.fromEntries([
    ...inherited,
    ...own,
    ['DFS_DEPTH', String(depth)],
  ]) as NodeJS.ProcessEnv;
}

/** Runs the lines up to the first that fails. Their `cd` and variables end with them. */
export async function runLines(
  { path, lines, args, stdin }: Script,
  caller: Caller,
  runWords: Shell['runWords'],
): Promise<void> {
  const outer = { environment: { ...process.env }, folder: process.cwd() };
  const bash = new Bash({ args: [path, ...args], stdin: stdin.fd, isScript: true });
  let place = path;
  try {
    setEnvironment(scriptEnvironment(args));
    for (const { text, number } of lines) {
      place = `${path}:${number}`;
      const line = await dispatch(text, bash);
      if (line.words !== undefined) await runWords(line.words, { ...caller, place }, stdin);
      else {
        const status = await bash.run(line.bash, { ...caller, place }, number);
        if (status !== 0) throw new LineFailed(status, givenWayHint(line));
        if (bash.hasExited) return;
      }
    }
  } catch (error) {
    const failure = asDfsError(error);
    throw failure.code === 'too-deep' && place === path ? failure : failure.at(place);
  } finally {
    await bash.close();
    setEnvironment(outer.environment);
    process.chdir(outer.folder);
  }
}
