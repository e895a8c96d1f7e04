/** The command that `exec` runs for each row, made so that the cells in it stay data. */
import { DfsError, quote } from '../../base/errors.js';
import { compileCommand, type FilledCommand } from '../../expressions/command/index.js';
import { hasShellSyntax } from '../../expressions/command/plain.js';
import { CellCursor } from '../../table/cursor.js';
import { rowInWords } from '../../table/lineage/source-lines.js';
import type { Column, Resource } from '../../table/resource.js';
import { fieldTemplates, type Gapped } from '../../table/templates.js';
import { readGapped, slotFiller } from '../fill.js';
import { CommandTemplate } from './filled.js';
import { OtherCells, RUN_ANYWAY } from './plain.js';

/** Gives undefined for a row that has no command. */
export type CommandOf = (row: number) => FilledCommand | undefined;

export interface CommandSetting {
  /** Every template that has filled text in the package. */
  readonly templates: readonly Gapped[];
  /** Whether a command that may hold a cell as code is run as it stands. */
  readonly trustsCells: boolean;
  readonly note: (message: string) => void;
}

/** One way in which a command's text can have come about. */
type Reading = readonly [template: CommandTemplate, values: readonly string[]];

const UNCLEAR = Symbol('unclear');

export function commandsFromTemplate(resource: Resource, template: string): CommandOf {
  const gapped = readGapped(template, resource);
  const [fill, slotsOf] = [compileCommand(gapped.literals), slotFiller(gapped, resource)];
  return (row) => fill(slotsOf(row));
}

function confirmed(templates: readonly CommandTemplate[], row: number, text: string): Reading[] {
  return templates.flatMap((template) => {
    const values = template.confirmedValues(row, text);
    return values === undefined ? [] : [[template, values]];
  });
}

function possible(templates: readonly CommandTemplate[], text: string): Reading[] {
  return templates.flatMap((template) =>
    template.possibleValues(text).map((values): Reading => [template, values]),
  );
}

/** The command, if all the readings come to the same one. */
function agreed(readings: readonly Reading[]): FilledCommand | typeof UNCLEAR | undefined {
  const commands = readings.map(([template, values]) => template.fill(values));
  return commands.every(({ shown }) => shown === commands[0].shown) ? commands.at(0) : UNCLEAR;
}

class FieldCommands {
  private readonly cells: CellCursor;
  private readonly otherCells: OtherCells;
  /** The templates that the field says it was filled from. */
  private readonly own: readonly CommandTemplate[];
  /** Templates whose text a step may have copied into the field. */
  private readonly others: readonly CommandTemplate[];
  private readonly copy: CommandTemplate | undefined;
  private readonly told = new Set<'template' | 'split'>();

  constructor(
    private readonly resource: Resource,
    column: Column,
    private readonly setting: CommandSetting,
  ) {
    const [own, others] = [fieldTemplates(column.field), setting.templates].map((list) =>
      list.map((gapped) => new CommandTemplate(gapped, resource)),
    );
    this.cells = new CellCursor(column.data);
    this.otherCells = new OtherCells(resource, column);
    this.own = own.filter(({ isCopy }) => !isCopy);
    this.others = others.filter(({ isCopy }) => !isCopy);
    this.copy = own.find(({ isCopy }) => isCopy);
  }

  at(row: number): FilledCommand | undefined {
    if (this.cells.isNull(row)) return undefined;
    const text = this.cells.text(row);
    const filled = this.takenApart(row, text);
    if (filled !== undefined && filled !== UNCLEAR) return filled;
    if (!this.setting.trustsCells) {
      if (filled === UNCLEAR) throw cannotTell(text);
      this.checkPlain(row, text);
    }
    return compileCommand([text])([]);
  }

  /** Tries the surest evidence first. Gives undefined for text that came from no template. */
  private takenApart(row: number, text: string): FilledCommand | typeof UNCLEAR | undefined {
    const wasEdited = this.own.length > 0 && hasShellSyntax(text);
    return (
      agreed(confirmed(this.own, row, text)) ??
      agreed(confirmed(this.others, row, text)) ??
      agreed(possible(this.own, text)) ??
      this.copiedWithoutValues(row, text) ??
      this.copy?.fill([text]) ??
      (wasEdited ? UNCLEAR : undefined)
    );
  }

  /**
   * For text that looks like another field's template, though the row has no values to confirm it.
   */
  private copiedWithoutValues(
    row: number,
    text: string,
  ): FilledCommand | typeof UNCLEAR | undefined {
    const readings = possible(
      this.others.filter(({ looksLikeCommand }) => looksLikeCommand),
      text,
    );
    // Where the row still has the template's fields, they give another text, so the likeness may be chance.
    const doubtful = readings.filter(([template]) => template.currentValues(row) !== undefined);
    if (doubtful.some(([, values]) => values.some(hasShellSyntax))) return UNCLEAR;
    const likely = readings.filter((reading) => !doubtful.includes(reading));
    const command = agreed(likely);
    if (command === undefined || command === UNCLEAR || command.shown === text) return command;
    if (this.setting.trustsCells) return undefined;
    const message = `${quote(text)} is taken to be filled from ${quote(likely[0][0].text)}, so its values stay data`;
    this.tellOnce('template', row, `${message}. ${RUN_ANYWAY}`);
    return command;
  }

  private checkPlain(row: number, text: string): void {
    const split = this.otherCells.check(row, text);
    if (split === undefined) return;
    const message = `the command holds the cell ${quote(split)} without quotes, so bash splits it at its spaces`;
    this.tellOnce('split', row, `${message}. shlex.quote keeps it whole`);
  }

  private tellOnce(topic: 'template' | 'split', row: number, message: string): void {
    if (!this.told.has(topic))
      this.setting.note(`${this.resource.name}, ${rowInWords(this.resource, row)}: ${message}`);
    this.told.add(topic);
  }
}

function cannotTell(text: string): DfsError {
  const message = `cannot tell the data from the command in ${quote(text)}, as the row has changed since it was filled in`;
  const hint = `Give the template to exec itself, as in: exec --command='gzip {path}'\n${RUN_ANYWAY}`;
  return new DfsError('unsafe-value', message, { hint });
}

/** Text that was filled from a template is taken apart again, and any other text is checked. */
export function commandsFromField(
  resource: Resource,
  column: Column,
  setting: CommandSetting,
): CommandOf {
  const commands = new FieldCommands(resource, column, setting);
  return (row) => commands.at(row);
}
