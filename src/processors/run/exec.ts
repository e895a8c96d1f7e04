import { spawn } from 'node:child_process';
import { DfsError, quote } from '../../base/errors.js';
import { exitStatus } from '../../base/exit-status.js';
import { defineProcessor } from '../../engine/processor.js';
import type { FilledCommand } from '../../expressions/command/index.js';
import { atRow, deriveColumn, eachRow } from '../../ops/rows.js';
import { optional } from '../../params/param.js';
import { allResources, mapResources, selectResources } from '../../params/resources.js';
import { fieldName, flag, text, wholeNumber } from '../../params/types.js';
import { findColumn, putColumns, type Resource, unknownField } from '../../table/resource.js';
import { harmless } from '../../terminal/harmless.js';
import {
  type CommandOf,
  commandsFromField,
  commandsFromTemplate,
} from '../../ops/commands/index.js';
import { packageTemplates } from '../../table/templates.js';

const NOT_RUN = -1;

/** The command's output goes to stderr, as stdout carries the reference for the next step. */
function execute({ program, variables }: FilledCommand): Promise<number> {
  return new Promise((resolve, reject) => {
    spawn('bash', ['--norc', '-c', program], {
      env: { ...process.env, ...variables },
      stdio: ['ignore', 2, 2],
    })
      .on('error', reject)
      .on('exit', (status, signal) => {
        resolve(exitStatus(status, signal));
      });
  });
}

function failed(command: FilledCommand, status: number): DfsError {
  const hint = 'To record the status and go on, add --returncode_field=status';
  return new DfsError('command-failed', `${quote(command.shown)} ended with status ${status}`, {
    hint,
  });
}

/** After a failure no more commands start, and those that are running finish. */
async function executeAll(
  resource: Resource,
  commandOf: CommandOf,
  jobs: number,
  mayFail: boolean,
): Promise<Int16Array> {
  const statuses = new Int16Array(resource.rowCount).fill(NOT_RUN);
  let next = 0;
  let failure: DfsError | undefined;
  const work = async (): Promise<void> => {
    while (next < resource.rowCount && failure === undefined) {
      const row = next++;
      try {
        const command = commandOf(row);
        if (command === undefined) continue;
        statuses[row] = await execute(command);
        if (statuses[row] !== 0 && !mayFail) throw failed(command, statuses[row]);
      } catch (error) {
        failure ??= atRow(error, resource, row);
      }
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  if (failure !== undefined) throw failure;
  return statuses;
}

export default defineProcessor({
  name: 'exec',
  kind: 'effect',
  summary: 'Run a bash command for each row.',
  synonyms: ['shell', 'system', 'command'],
  details:
    'bash never reads the value of a {field} as code, whether you write it bare or inside quotes, here or in an earlier step. If a function builds the command, quote its cells with shlex.quote: exec refuses a command that has a cell with unquoted shell syntax in it. dfs cannot protect a command that runs a value as code by itself, as eval does. What the commands print goes to stderr.',
  params: {
    exec_field: optional(
      fieldName,
      'The field that holds the command. A row without one is skipped.',
      { default: 'exec' },
    ),
    returncode_field: optional(
      text,
      'A new field for each exit status. Without it, a failing command fails the step.',
    ),
    command: optional(text, 'The command for every row, with {field} and {__rownum} filled in.'),
    'dry-run': optional(flag, 'Show the commands and run none.', { default: false }),
    trust_cells: optional(
      flag,
      'Run a command as it stands where exec would refuse it because a cell in it may be read as code.',
      { default: false },
    ),
    jobs: optional(wholeNumber(1, 1024), 'How many commands run at once.', { default: 1 }),
    resources: allResources,
  },
  positional: ['exec_field', 'returncode_field'],
  examples: [
    {
      about: 'Copy each listed file',
      given: { files: 'path\nmy notes.txt\n' },
      files: { 'my notes.txt': 'calm sea' },
      command: "exec --command='cp {path} {path}.bak'",
      writes: { 'my notes.txt.bak': 'calm sea' },
    },
    {
      about: 'Record which files exist',
      given: { files: 'path\nmissing.txt\n' },
      command: "exec --command='test -e {path}' --returncode_field=status",
      gives: 'path,status\nmissing.txt,1\n',
    },
  ],
  changesData: (args) => args.returncode_field !== undefined && !args['dry-run'],
  run(pkg, args, context) {
    const { exec_field: field, returncode_field: name, command } = args;
    const chosen = selectResources(pkg, args.resources);
    const commands = new Map<Resource, CommandOf>();
    const setting = {
      templates: packageTemplates(pkg),
      trustsCells: args.trust_cells,
      note: (message: string) => context.note(message),
    };
    for (const resource of chosen) {
      const column = findColumn(resource, field);
      if (command !== undefined) commands.set(resource, commandsFromTemplate(resource, command));
      else if (column !== undefined)
        commands.set(resource, commandsFromField(resource, column, setting));
    }
    if (commands.size === 0) throw unknownField(field, ...chosen);
    // Every command is made before any runs, so that a refused value stops the step while nothing is done.
    for (const [resource, commandOf] of commands) {
      eachRow(resource, (row) => {
        const filled = commandOf(row);
        if (args['dry-run'] && filled !== undefined) context.print(harmless(filled.shown));
      });
    }
    if (args['dry-run']) return pkg;
    return mapResources(pkg, args.resources, async (resource) => {
      const commandOf = commands.get(resource);
      const statuses =
        commandOf && (await executeAll(resource, commandOf, args.jobs, name !== undefined));
      if (statuses === undefined || name === undefined) return resource;
      const status = (row: number): number | null =>
        statuses[row] === NOT_RUN ? null : statuses[row];
      return putColumns(resource, [deriveColumn(resource, { name, type: 'integer' }, status)]);
    });
  },
});
