/**
 * A trial run of a pattern, which backtracks as JavaScript's engine does but counts its steps.
 * It only tells whether the real match will be quick, and never supplies a result.
 */
import type { Look, RegexNode, Repeat } from './tree.js';

const MOST_STEPS = 50_000;
const NO_MATCH = -1;
const GIVE_UP = new Error('the trial cannot show that the match is quick');

/** Matches the rest of the pattern from a position. Gives where the match ends, or `NO_MATCH`. */
type Matcher = (position: number) => number;

const accept: Matcher = (position) => position;

export class Trial {
  private readonly matcher: Matcher;
  private text = '';
  private stepsLeft = 0;

  constructor(
    tree: RegexNode,
    private readonly ignoreCase: boolean,
  ) {
    this.matcher = this.compile(tree, accept, false);
  }

  /** Where the match ends, -1 if there is none, or undefined if that takes too many steps to tell. */
  run(text: string, position: number, triesEveryStart: boolean): number | undefined {
    this.text = text;
    this.stepsLeft = MOST_STEPS;
    try {
      let end = this.matcher(position);
      while (end === NO_MATCH && triesEveryStart && position < text.length) {
        position += (text.codePointAt(position) as number) > 0xffff ? 2 : 1;
        end = this.matcher(position);
      }
      return end;
    } catch (error) {
      if (error === GIVE_UP || error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private step(): void {
    if (--this.stepsLeft < 0) throw GIVE_UP;
  }

  /** Inside a lookbehind, the engine matches `backwards`. */
  private compile(node: RegexNode, next: Matcher, backwards: boolean): Matcher {
    switch (node.kind) {
      case 'character':
        return this.followedBy(this.character(node.source, backwards), next);
      case 'start':
        return this.followedBy((position) => (position === 0 ? 0 : NO_MATCH), next);
      case 'end':
        return this.followedBy((at) => (at === this.text.length ? at : NO_MATCH), next);
      case 'sequence':
        return (backwards ? node.parts : node.parts.toReversed()).reduce(
          (rest, part) => this.compile(part, rest, backwards),
          next,
        );
      case 'choice':
        return this.choice(node.parts.map((part) => this.compile(part, next, backwards)));
      case 'repeat':
        return this.repeat(node, next, backwards);
      case 'look':
        return this.followedBy(this.look(node), next);
      case 'atomic':
        if (backwards) break;
        return this.followedBy(this.compile(node.body, accept, false), next);
      case 'reference':
        break;
    }
    // What is left depends on the text of a group, and the trial keeps no groups.
    return () => {
      throw GIVE_UP;
    };
  }

  private followedBy(first: Matcher, next: Matcher): Matcher {
    return (position) => {
      this.step();
      const end = first(position);
      return end === NO_MATCH ? NO_MATCH : next(end);
    };
  }

  private character(source: string, backwards: boolean): Matcher {
    const regex = new RegExp(source, this.ignoreCase ? 'ui' : 'u');
    const known: (boolean | undefined)[] = [];
    return (position) => {
      const { text } = this;
      if (position === (backwards ? 0 : text.length)) return NO_MATCH;
      const isPairBehind = backwards && (text.codePointAt(position - 2) ?? 0) > 0xffff;
      const start = backwards ? position - (isPairBehind ? 2 : 1) : position;
      const code = text.codePointAt(start) as number;
      if (!(known[code] ??= regex.test(String.fromCodePoint(code)))) return NO_MATCH;
      return backwards ? start : start + (code > 0xffff ? 2 : 1);
    };
  }

  private choice(options: readonly Matcher[]): Matcher {
    return (position) => {
      for (const option of options) {
        this.step();
        const end = option(position);
        if (end !== NO_MATCH) return end;
      }
      return NO_MATCH;
    };
  }

  private look({ body, isBehind, isNegated }: Look): Matcher {
    const inside = this.compile(body, accept, isBehind);
    return (position) => ((inside(position) === NO_MATCH) === isNegated ? position : NO_MATCH);
  }

  private repeat(
    { body, least, most, isLazy }: Repeat,
    next: Matcher,
    backwards: boolean,
  ): Matcher {
    let turnsDone = 0;
    let turnStart = 0;
    const turn = this.compile(
      body,
      // A turn that is not required must take some text.
      (end) => (end === turnStart && turnsDone >= least ? NO_MATCH : goOn(end, turnsDone + 1)),
      backwards,
    );
    const takeTurn = (position: number, done: number): number => {
      const outerDone = turnsDone;
      const outerStart = turnStart;
      turnsDone = done;
      turnStart = position;
      const end = turn(position);
      turnsDone = outerDone;
      turnStart = outerStart;
      return end;
    };
    const goOn = (position: number, done: number): number => {
      this.step();
      if (done < least) return takeTurn(position, done);
      if (done === most) return next(position);
      const end = isLazy ? next(position) : takeTurn(position, done);
      if (end !== NO_MATCH) return end;
      return isLazy ? takeTurn(position, done) : next(position);
    };
    return (position) => goOn(position, 0);
  }
}
