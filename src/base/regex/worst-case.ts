/** How much work a pattern can take at worst, judged from its structure alone. */
import { memoized } from '../memo.js';
import type { RegexNode, Repeat } from './tree.js';

/** JavaScript's engine takes this many steps in about a tenth of a second. */
const HARMLESS_STEPS = 100_000_000;
const LONGEST_TEXT = 2 ** 30;
/** A repeat with at most this many counts to choose from, such as `a{1,3}`, is like a choice. */
const FEW = 4;

/** A set of characters, with one bit for each. */
type Characters = bigint;
const NONE = 0n;
const ALL = -1n;

/** The characters that a literal or a set in brackets may match. */
export type MembersOf = (source: string) => Characters;

/** For text in any script, no two sets are known to be apart. */
export const anyMembers: MembersOf = () => ALL;

export function asciiMembers(ignoreCase: boolean): MembersOf {
  return memoized((source) => {
    const regex = new RegExp(source, ignoreCase ? 'ui' : 'u');
    let members = NONE;
    for (let code = 0; code < 128; code++) {
      if (regex.test(String.fromCharCode(code))) members |= 1n << BigInt(code);
    }
    return members;
  });
}

interface Cost {
  /** The steps along one way through the pattern, leaving out the optional turns of repeats. */
  readonly steps: number;
  /** The ways through choices that the next character does not decide. */
  readonly ways: number;
  /** The repeats along one way that can stop anywhere, as in `.*a`. */
  readonly openRepeats: number;
  /** Whether it has repeats that can stop in one place only, as in `\d+,`. */
  readonly scans: boolean;
}

const ONE_STEP: Cost = { steps: 1, ways: 1, openRepeats: 0, scans: false };

function inTurn(a: Cost, b: Cost): Cost {
  return {
    steps: a.steps + b.steps,
    ways: a.ways * b.ways,
    openRepeats: a.openRepeats + b.openRepeats,
    scans: a.scans || b.scans,
  };
}

function canBeEmpty(node: RegexNode): boolean {
  if (node.kind === 'sequence') return node.parts.every(canBeEmpty);
  if (node.kind === 'choice') return node.parts.some(canBeEmpty);
  if (node.kind === 'repeat') return node.least === 0 || canBeEmpty(node.body);
  return node.kind === 'atomic' ? canBeEmpty(node.body) : node.kind !== 'character';
}

/** Whether the node may read any length of text. */
function isUnbounded(node: RegexNode): boolean {
  if (node.kind === 'reference' || (node.kind === 'repeat' && node.most > FEW)) return true;
  return 'parts' in node ? node.parts.some(isUnbounded) : 'body' in node && isUnbounded(node.body);
}

class Estimate {
  constructor(private readonly membersOf: MembersOf) {}

  /** @param after The characters with which the rest of the pattern can start. */
  costOf(node: RegexNode, after: Characters): Cost {
    switch (node.kind) {
      case 'sequence':
        return node.parts.reduceRight((rest, part) => {
          const cost = inTurn(this.costOf(part, after), rest);
          after = this.startsOf(part, after);
          return cost;
        }, ONE_STEP);
      case 'choice':
        return this.costOfChoice(node.parts, after);
      case 'repeat':
        return this.costOfRepeat(node, after);
      case 'atomic':
      case 'look': {
        const estimate = node.kind === 'look' ? new Estimate(anyMembers) : this;
        const cost = estimate.costOf(node.body, ALL);
        // Once these have matched, their other ways are never tried.
        return { ...cost, steps: cost.steps * cost.ways, ways: 1 };
      }
      case 'reference':
        return { ...ONE_STEP, openRepeats: 1 };
      default:
        return ONE_STEP;
    }
  }

  /** The characters with which the node, followed by `after`, can start. */
  private startsOf(node: RegexNode, after: Characters): Characters {
    switch (node.kind) {
      case 'character':
        return this.membersOf(node.source);
      case 'sequence':
        return node.parts.reduceRight((rest, part) => this.startsOf(part, rest), after);
      case 'choice':
        return node.parts.reduce((all, part) => all | this.startsOf(part, after), NONE);
      case 'repeat':
        return this.startsOf(node.body, after) | (node.least === 0 ? after : NONE);
      case 'atomic':
        return this.startsOf(node.body, after);
      case 'look':
        return isUnbounded(node) ? ALL : after;
      case 'reference':
        return ALL;
      default:
        return after;
    }
  }

  private costOfChoice(options: readonly RegexNode[], after: Characters): Cost {
    const costs = options.map((option) => this.costOf(option, after));
    let seen = NONE;
    const isDecided = options.every((option) => {
      const starts = this.startsOf(option, after);
      const isApart = (starts & seen) === NONE && !canBeEmpty(option);
      seen |= starts;
      return isApart;
    });
    return costs.reduce((a, b) => ({
      steps: isDecided ? a.steps + b.steps : Math.max(a.steps, b.steps),
      ways: isDecided ? Math.max(a.ways, b.ways) : a.ways + b.ways,
      openRepeats: Math.max(a.openRepeats, b.openRepeats),
      scans: a.scans || b.scans,
    }));
  }

  private costOfRepeat({ body, least, most }: Repeat, after: Characters): Cost {
    const starts = this.startsOf(body, NONE);
    const turn = this.costOf(body, most > 1 ? starts | after : after);
    const isDecided = (starts & after) === NONE && !canBeEmpty(body);
    const counts = most - least + 1;
    if (turn.ways === 1 && turn.openRepeats === 0 && counts > FEW) {
      const steps = turn.steps * (least + 1);
      return { steps, ways: 1, openRepeats: isDecided ? 0 : 1, scans: isDecided || turn.scans };
    }
    // Each turn chooses afresh, so the ways multiply.
    if (most === Infinity) return { ...turn, ways: Infinity };
    return {
      steps: turn.steps * most + 1,
      ways: turn.ways ** most * (isDecided ? 1 : counts),
      openRepeats: turn.openRepeats * most,
      scans: turn.scans,
    };
  }
}

/** The length up to which no text can make the pattern slow, or -1 if there is none. */
export function harmlessLength(
  tree: RegexNode,
  triesEveryStart: boolean,
  membersOf: MembersOf,
): number {
  const { steps, ways, openRepeats, scans } = new Estimate(membersOf).costOf(tree, NONE);
  const shares = openRepeats + Number(scans) + Number(triesEveryStart);
  /** Counts every way in which the text can be cut into that many shares. */
  const mostSteps = (length: number): number => {
    let total = steps * ways;
    for (let i = 1; i <= shares && total <= HARMLESS_STEPS; i++) total *= (length + i) / i;
    return total;
  };
  let length = -1;
  for (let stride = LONGEST_TEXT; stride >= 1; stride /= 2) {
    if (mostSteps(length + stride) <= HARMLESS_STEPS) length += stride;
  }
  return length;
}
