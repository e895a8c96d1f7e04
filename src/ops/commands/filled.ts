/** Takes apart text that was filled from a template, to find its values again. */
import { compileCommand, type FilledCommand } from '../../expressions/command/index.js';
import { shlexQuote } from '../../expressions/command/plain.js';
import type { Resource } from '../../table/resource.js';
import type { Gapped } from '../../table/templates.js';
import { fillGaps, slotFiller } from '../fill.js';

/** Cuts out the values between the literals, matching each literal at its first occurrence. */
function cutAtFirst(text: string, literals: readonly string[]): string[] {
  let at = literals[0].length;
  return literals.slice(1).map((literal, i) => {
    const start = at;
    const isLast = i === literals.length - 2;
    const end = isLast ? text.length - literal.length : text.indexOf(literal, at);
    at = end + literal.length;
    return text.slice(start, end);
  });
}

function reversed(text: string): string {
  return text.split('').reverse().join('');
}

export class CommandTemplate {
  readonly fill: (values: readonly string[]) => FilledCommand;
  private slotsOf: ((row: number) => string[]) | undefined;

  constructor(
    private readonly gapped: Gapped,
    private readonly resource: Resource,
  ) {
    this.fill = compileCommand(gapped.literals);
  }

  /** As the user wrote it. */
  get text(): string {
    return fillGaps(
      this.gapped,
      this.gapped.slots.map((slot) => `{${slot}}`),
    );
  }

  /** Whether it is one gap and nothing else, as in `{command}`. */
  get isCopy(): boolean {
    return this.gapped.slots.length === 1 && this.gapped.literals.join('') === '';
  }

  /** A label such as `{day} {time}` or `s{id}` would fit many a command that it never filled. */
  get looksLikeCommand(): boolean {
    const { literals } = this.gapped;
    return /^\s*(?:\S+\s|\.\/)/.test(literals[0]) || literals.some((each) => /\s[-<>|]/.test(each));
  }

  /** The values that it would be filled with now. Undefined if one of its fields is gone. */
  currentValues(row: number): string[] | undefined {
    try {
      return (this.slotsOf ??= slotFiller(this.gapped, this.resource))(row);
    } catch {
      return undefined;
    }
  }

  /** The row's own values, if they make the text as they are or through `shlex.quote`. */
  confirmedValues(row: number, text: string): string[] | undefined {
    const values = text.startsWith(this.gapped.literals[0]) ? this.currentValues(row) : undefined;
    if (values === undefined) return undefined;
    const fits = [values, values.map(shlexQuote)].some(
      (each) => fillGaps(this.gapped, each) === text,
    );
    return fits ? values : undefined;
  }

  /**
   * The lists of values that could have made the text. There is none if the template does not fit,
   * one if it fits in one way, and two if it fits in several.
   */
  possibleValues(text: string): string[][] {
    const { literals } = this.gapped;
    const fromLeft = cutAtFirst(text, literals);
    if (fillGaps(this.gapped, fromLeft) !== text) return [];
    const backwards = cutAtFirst(reversed(text), literals.map(reversed).reverse());
    const fromRight = backwards.map(reversed).reverse();
    return fromLeft.every((value, i) => value === fromRight[i])
      ? [fromLeft]
      : [fromLeft, fromRight];
  }
}
