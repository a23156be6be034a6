import { STRING_METHODS, calculate, compare, kindOf, toBoolean } from './operations.js';
import { ExpressionError, type Token, type Value } from './tokens.js';

const MAX_DEPTH = 100;

/** Parsing checks the whole text first; calling this then evaluates only the operands that count. */
export type Expression = () => Value;

/** Applies one operator of a chain to the value so far. */
type Step = (left: Value) => Value;

export function parse(tokens: readonly Token[]): Expression {
  return new Parser(tokens).whole();
}

/** Recursive descent, with one method for each level of precedence, loosest first. */
class Parser {
  #index = 0;
  #depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Expression {
    const expression = this.#choice();
    if (this.#next.kind !== 'end') this.#fail('expected an operator');
    return expression;
  }

  #choice(): Expression {
    return this.#nested(() => {
      const { position } = this.#next;
      const test = this.#or();
      if (this.#take('?:')) {
        const fallback = this.#choice();
        return () => {
          const value = test();
          return value === null || value === '' ? fallback() : value;
        };
      }
      if (!this.#take('?')) return test;
      const ifTrue = this.#choice();
      this.#expect(':');
      const ifFalse = this.#choice();
      return () => (toBoolean(test(), position) ? ifTrue() : ifFalse());
    });
  }

  #or(): Expression {
    return this.#chain(this.#and(), ['||'], (_, position) => {
      const right = this.#and();
      return (left) => toBoolean(left, position) || toBoolean(right(), position);
    });
  }

  #and(): Expression {
    return this.#chain(this.#comparison(), ['&&'], (_, position) => {
      const right = this.#comparison();
      return (left) => toBoolean(left, position) && toBoolean(right(), position);
    });
  }

  /** Does not chain: `1 < 2 < 3` is a mistake. */
  #comparison(): Expression {
    const left = this.#sum();
    const { position } = this.#next;
    const operator = this.#take('==', '!=', '<', '<=', '>', '>=');
    if (!operator) return left;
    const right = this.#sum();
    return () => compare(operator, left(), right(), position);
  }

  #sum(): Expression {
    return this.#chain(this.#product(), ['+', '-'], (operator, position) => {
      const right = this.#product();
      return (left) => calculate(operator, left, right(), position);
    });
  }

  #product(): Expression {
    return this.#chain(this.#unary(), ['*', '/', '%'], (operator, position) => {
      const right = this.#unary();
      return (left) => calculate(operator, left, right(), position);
    });
  }

  #unary(): Expression {
    const { position } = this.#next;
    const operator = this.#take('!', '-', '+');
    if (!operator) return this.#chain(this.#primary(), ['.'], () => this.#method());
    const operand = this.#nested(() => this.#unary());
    if (operator === '!') return () => !toBoolean(operand(), position);
    return () => calculate('*', operator === '-' ? -1n : 1n, operand(), position);
  }

  #method(): Step {
    const name = this.#next;
    const method = name.kind === 'word' ? STRING_METHODS.get(name.text) : undefined;
    if (!method) this.#fail(`expected a method of strings (${[...STRING_METHODS.keys()].join(', ')})`);
    this.#index += 1;
    this.#expect('(');
    const argument = method.length > 1 ? this.#choice() : () => '';
    this.#expect(')');
    const text = (value: Value): string => {
      if (typeof value === 'string') return value;
      throw new ExpressionError(name.position, `expected a string but found ${kindOf(value)}`);
    };
    return (left) => method(text(left), text(argument()));
  }

  #primary(): Expression {
    const token = this.#next;
    if (token.kind === 'literal') {
      this.#index += 1;
      return () => token.value;
    }
    if (token.kind === 'word') this.#fail('expected a value but found text without quotes');
    if (!this.#take('(')) this.#fail('expected a value');
    const inner = this.#choice();
    this.#expect(')');
    return inner;
  }

  /** A list of steps rather than a tree, so that a long chain needs no deep stack. */
  #chain(
    first: Expression,
    operators: readonly string[],
    parseStep: (operator: string, position: number) => Step,
  ): Expression {
    const steps: Step[] = [];
    for (;;) {
      const { position } = this.#next;
      const operator = this.#take(...operators);
      if (!operator) return () => steps.reduce((value, step) => step(value), first());
      steps.push(parseStep(operator, position));
    }
  }

  #nested(parseInner: () => Expression): Expression {
    if (this.#depth > MAX_DEPTH) this.#fail(`nesting is deeper than ${MAX_DEPTH} levels`);
    this.#depth += 1;
    const inner = parseInner();
    this.#depth -= 1;
    return inner;
  }

  get #next(): Token {
    return this.tokens[this.#index]!;
  }

  #take(...symbols: readonly string[]): string | undefined {
    const token = this.#next;
    if (token.kind !== 'symbol' || !symbols.includes(token.text)) return undefined;
    this.#index += 1;
    return token.text;
  }

  #expect(symbol: string): void {
    if (!this.#take(symbol)) this.#fail(`expected '${symbol}'`);
  }

  #fail(cause: string): never {
    throw new ExpressionError(this.#next.position, cause);
  }
}
