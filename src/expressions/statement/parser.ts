import { asDfsError, type DfsError } from '../../base/errors.js';
import { compileRegex, type PythonRegex } from '../../base/regex/index.js';
import { type Comparison, compileComparison, type FieldLookup, isEquality } from './comparison.js';
import { operandOf, withTypedLiteral } from './comparison.js';
import { mistake } from './mistake.js';
import { COMPARISONS, matches, negate, type Operator } from './operators.js';
import { POWERS, PRODUCTS, SUMS } from './operators.js';
import { compileTerm, type Evaluate } from './terms.js';
import { type Token, tokenize, unexpected } from './tokens.js';

const OR = ['OR', 'or', '||'];
const AND = ['AND', 'and', '&&'];
const MOST_NESTING = 100;

/** A compiled part of the source. Parentheses can hold either kind. */
interface Part {
  readonly kind: 'condition' | 'value';
  readonly start: number;
  readonly evaluate: Evaluate;
}

/** Compiles by recursive descent, straight to closures. */
export class StatementParser {
  /** The comparisons of two values that `parse` has met. */
  readonly comparisons: Comparison[] = [];
  private readonly tokens: readonly Token[];
  private position = 0;
  private nesting = 0;

  constructor(
    readonly source: string,
    private readonly goal: Part['kind'],
    private readonly fieldOf?: FieldLookup,
  ) {
    this.tokens = tokenize(source, goal === 'condition');
  }

  get fields(): string[] {
    const fields = this.tokens.filter(({ kind }) => kind === 'field');
    return [...new Set(fields.map(({ text }) => text.slice(1, -1)))];
  }

  parse(): Evaluate {
    const evaluate = this.as(this.goal, this.either());
    if (this.next.kind === 'end') return evaluate;
    throw this.expected(
      this.goal === 'condition' ? 'AND, OR or the end' : 'an operator or the end',
    );
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private take(): Token {
    return this.tokens[this.position++];
  }

  private skip(...texts: readonly string[]): boolean {
    const found = texts.includes(this.next.text);
    if (found) this.position++;
    return found;
  }

  private expected(what: string): DfsError {
    return unexpected(this.source, this.next, what);
  }

  private as(kind: Part['kind'], part: Part): Evaluate {
    if (part.kind === kind) return part.evaluate;
    if (kind === 'condition') throw this.expected('one of == != < <= > >=');
    throw mistake(this.source, part.start, 'expected a value, got a condition');
  }

  private either(): Part {
    return this.joined(OR, true, () => this.joined(AND, false, () => this.comparison()));
  }

  /** Conditions of which the first to give `decisive` settles the result. */
  private joined(words: readonly string[], decisive: boolean, operand: () => Part): Part {
    const first = operand();
    if (!words.includes(this.next.text)) return first;
    const tests = [this.as('condition', first)];
    while (this.skip(...words)) tests.push(this.as('condition', operand()));
    const evaluate: Evaluate = (row) => {
      for (const test of tests) if (test(row) === decisive) return decisive;
      return !decisive;
    };
    return { kind: 'condition', start: first.start, evaluate };
  }

  private comparison(): Part {
    const { start } = this.next;
    const first = this.position;
    const left = this.comparand();
    if (!COMPARISONS.has(this.next.text)) {
      if ('kind' in left) return left;
      throw this.expected('== or != after a regex');
    }
    const middle = this.position;
    const operator = this.take();
    const right = this.comparand();
    if ('kind' in left && 'kind' in right) {
      const written: Comparison = {
        left: operandOf(this.tokens.slice(first, middle), this.as('value', left)),
        operator: operator.text,
        right: operandOf(this.tokens.slice(middle + 1, this.position), this.as('value', right)),
        source: this.source.slice(start, this.next.start).trim(),
      };
      const comparison = this.fieldOf ? withTypedLiteral(written, this.fieldOf) : written;
      this.comparisons.push(comparison);
      const evaluate = compileComparison(comparison, this.fieldOf !== undefined);
      return { kind: 'condition', start, evaluate };
    }
    const [regex, subject] = 'kind' in left ? [right, left] : [left, right];
    if ('kind' in regex || !('kind' in subject) || !isEquality(operator.text)) {
      const message = 'a regex can only be compared with a string, by == or !=';
      throw mistake(this.source, operator.start, message);
    }
    const [text, wanted] = [this.as('value', subject), operator.text === '=='];
    return { kind: 'condition', start, evaluate: (row) => matches(regex, text(row)) === wanted };
  }

  private comparand(): Part | PythonRegex {
    if (this.next.kind !== 'regex') return this.sum();
    const { text, start } = this.take();
    try {
      return compileRegex(text.slice(3, -1));
    } catch (error) {
      throw mistake(this.source, start, asDfsError(error).message.split('\n')[0]);
    }
  }

  private sum(): Part {
    const exponentiation = (): Part => this.chain(POWERS, () => this.signed(() => this.term()));
    return this.chain(SUMS, () => this.chain(PRODUCTS, () => this.signed(exponentiation)));
  }

  /** Operands from left to right, in a loop so that no length overflows the stack. */
  private chain(operators: ReadonlyMap<string, Operator>, operand: () => Part): Part {
    const first = operand();
    if (!operators.has(this.next.text)) return first;
    const initial = this.as('value', first);
    const steps: { operate: Operator; right: Evaluate }[] = [];
    for (let operate; (operate = operators.get(this.next.text));) {
      this.take();
      steps.push({ operate, right: this.as('value', operand()) });
    }
    const evaluate: Evaluate = (row) => {
      let value = initial(row);
      for (let i = 0; i < steps.length; i++) value = steps[i].operate(value, steps[i].right(row));
      return value;
    };
    return { ...first, evaluate };
  }

  private signed(operand: () => Part): Part {
    const { start } = this.next;
    let isNegative = false;
    while (SUMS.has(this.next.text)) isNegative = isNegative !== (this.take().text === '-');
    const part = operand();
    if (!isNegative) return part;
    const value = this.as('value', part);
    return { kind: 'value', start, evaluate: (row) => negate(value(row)) };
  }

  private term(): Part {
    const { start } = this.next;
    if (!this.skip('(')) {
      return { kind: 'value', start, evaluate: compileTerm(this.source, this.take()) };
    }
    if (++this.nesting > MOST_NESTING) {
      throw mistake(this.source, start, `parentheses nest over ${MOST_NESTING} deep`);
    }
    const inner = this.either();
    if (!this.skip(')')) throw this.expected('")"');
    this.nesting--;
    return inner;
  }
}
