import { kindOf } from './operations.js';
import { parse } from './parser.js';
import { ExpressionError, tokenize } from './tokens.js';

const MAX_LENGTH = 10_000;

/**
 * Decides `@ConditionalOnExpression`, once its placeholders are replaced by their text. An error gives
 * a cause and a position but quotes nothing, since the text may hold secrets.
 */
export function evaluateExpression(text: string): { value: boolean } | { error: string } {
  if (text.length > MAX_LENGTH) return { error: `the expression is longer than ${MAX_LENGTH} characters` };
  const trimmed = text.trimEnd();
  const opening = trimmed.endsWith('}') ? /^\s*#\{/.exec(trimmed) : null;
  try {
    const tokens = opening ? tokenize(trimmed.slice(0, -1), opening[0].length) : tokenize(trimmed, 0);
    const value = parse(tokens)() ?? false;
    if (typeof value === 'boolean') return { value };
    return { error: `the result is ${kindOf(value)}, not a boolean` };
  } catch (thrown) {
    if (thrown instanceof ExpressionError) return { error: thrown.message };
    throw thrown;
  }
}
