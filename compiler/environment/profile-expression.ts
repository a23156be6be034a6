/** Profile names, and expressions such as `prod & (eu | uk)`. The parser is as lenient as Spring's. */
import { MAX_DEPTH } from '../../runtime/config/outside.js';
import { fail, type Location } from '../diagnostics/diagnostic.js';

export function checkProfileName(name: string, at: Location): void {
  if (/^[\p{L}\p{N}]([\p{L}\p{N}_.+@-]*[\p{L}\p{N}])?$/u.test(name)) return;
  fail('invalid-profile', at, `'${name}' is not a valid name for a profile`, {
    help: 'use letters, digits and - _ . + @, with a letter or a digit at both ends',
  });
}

/** Every expression is parsed, so that a malformed one fails whichever profiles are active. */
export function matchesProfiles(
  expressions: readonly string[],
  profiles: readonly string[],
  at: Location,
): boolean {
  if (expressions.length === 0) fail('invalid-profile', at, 'no profile is named');
  return expressions.map((expression) => evaluate(expression, profiles, at)).includes(true);
}

function evaluate(expression: string, profiles: readonly string[], at: Location): boolean {
  const tokens = expression
    .split(/([()&|!])/)
    .map((token) => token.trim())
    .filter(Boolean);
  let position = 0;
  const refuse = (cause: string, help?: string): never =>
    fail('invalid-profile', at, `the profile expression '${expression.slice(0, 200)}' ${cause}`, { help });

  const readTerm = (depth: number): boolean => {
    if (depth > MAX_DEPTH) refuse(`nests deeper than the limit of ${MAX_DEPTH}`);
    const token = tokens[position++];
    if (token === '!') return !readTerm(depth + 1);
    if (token === '(') return readTerms(depth + 1);
    if (token === undefined || '&|)'.includes(token)) refuse('lacks a name after !');
    return profiles.includes(token!);
  };

  const readTerms = (depth: number): boolean => {
    let terms: boolean[] = [];
    let operator: string | undefined;
    const merge = (): boolean => {
      if (terms.length === 0) refuse('lacks a name');
      return operator === '&' ? !terms.includes(false) : terms.includes(true);
    };
    while (position < tokens.length) {
      const token = tokens[position]!;
      if (token === '&' || token === '|') {
        if (operator && operator !== token) refuse('mixes & and |', 'add parentheses, as in (a & b) | c');
        operator = tokens[position++];
      } else if (token === ')') {
        position++;
        if (depth > 0) break;
        [terms, operator] = [[merge()], undefined];
      } else terms.push(readTerm(depth));
    }
    return merge();
  };

  return readTerms(0);
}
