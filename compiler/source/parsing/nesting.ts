/**
 * swc recurses on the native stack, and an overflow kills the process. This estimates the depth of the
 * tree from the tokens: a bracket counts in full, and an operator in a chain counts for a part of one.
 */
import { fail } from '../../diagnostics/diagnostic.js';
import { limits } from '../limits.js';

const BRACKET = 32;
const OPERATOR = 4;
const LIMIT = limits.nesting * BRACKET;

/** By character code, the most that one character can add to the depth. */
const WEIGHTS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if ('([{'.includes(character)) return BRACKET;
  if ('<>'.includes(character)) return BRACKET / 2;
  return /[\w$]/.test(character) ? 1 : /\s/.test(character) ? 0 : OPERATOR;
});

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|[\w$\u0080-\uffff]+|=>|\S/g;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)?/y;
const REGEX_REST = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]){1,5000}\//y;
const BEFORE_OPERAND = /^(?:[^\w$)\]}'"`<\u0080-\uffff]|(?:return|case|typeof)$|$)/;
const STARTS_STATEMENT =
  /^(?:@|case|class|const|declare|export|function|import|interface|let|return|type|var)$/;

interface Level {
  /** The depth at which each of its statements or items starts. */
  readonly base: number;
  readonly isTemplate: boolean;
  /** Open `<`, between which a comma does not end an item. */
  angles: number;
}

export function checkNesting(file: string, text: string, isDeclaration: boolean): void {
  if (isShallow(text)) return;
  const start = findExcess(text, isDeclaration);
  if (start === undefined) return;
  fail('limit-exceeded', { file, start, end: start + 1 }, `code is nested more than ${limits.nesting} deep`, {
    help: 'move the inner parts, or parts of a very long chain of operators, into declarations of their own',
  });
}

/** Most files would stay under the limit even if nothing in them were closed, and need no tokens. */
function isShallow(text: string): boolean {
  let total = 0;
  for (let index = 0; index < text.length && total <= LIMIT; index++) {
    total += WEIGHTS[text.charCodeAt(index) & 127]!;
  }
  return total <= LIMIT;
}

function findExcess(text: string, isDeclaration: boolean): number | undefined {
  const tokens = new RegExp(TOKEN);
  const outer: Level[] = [];
  let level: Level = { base: 0, isTemplate: false, angles: 0 };
  let depth = 0;
  let previous = '';
  let previousEnd = 0;

  const skip = (pattern: RegExp): void => {
    const sticky = new RegExp(pattern);
    sticky.lastIndex = tokens.lastIndex;
    if (sticky.test(text)) tokens.lastIndex = sticky.lastIndex;
  };
  const open = (isTemplate: boolean): void => {
    outer.push(level);
    depth += BRACKET;
    level = { base: depth, isTemplate, angles: 0 };
  };
  const templateText = (): void => {
    skip(TEMPLATE_TEXT);
    if (text[tokens.lastIndex - 1] === '{') open(true);
  };
  const endsStatement = (token: string, index: number): boolean => {
    if (token === 'else') return false;
    if (previous === ';' || STARTS_STATEMENT.test(token)) return true;
    if (!/^[\w$]/.test(token)) return false;
    return previous === '}' || (/[\w)\]>'"`]$/.test(previous) && previous !== '=>' && isNewLine(index));
  };
  const isNewLine = (index: number): boolean => text.slice(previousEnd, index).includes('\n');

  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const token = match[0];
    if (token.length > 1 && token[0] === '/') continue;
    // A full test of every token would cost more than it can matter while the depth is small.
    if (depth - level.base > BRACKET * 2 && endsStatement(token, match.index)) {
      depth = level.base;
      level.angles = 0;
    }
    switch (token) {
      case '(':
      case '[':
      case '{':
        open(false);
        break;
      case ')':
      case ']':
      case '}': {
        const closed = level;
        level = outer.pop() ?? level;
        if (closed !== level) depth = closed.base - BRACKET + (closed.isTemplate ? 0 : OPERATOR);
        if (closed.isTemplate) templateText();
        break;
      }
      case '`':
        templateText();
        break;
      case ',':
        if (level.angles === 0) depth = level.base;
        break;
      case '<':
        level.angles += 1;
        depth += BRACKET / 2;
        break;
      case '>':
        if (level.angles > 0) depth -= BRACKET / 2;
        level.angles = Math.max(0, level.angles - 1);
        break;
      case '=>':
        depth += BRACKET / 2;
        break;
      case '|':
        // The members of a union are a flat list, and generated ones are long.
        depth += isDeclaration ? 0 : 1;
        break;
      case '/':
        if (BEFORE_OPERAND.test(previous)) skip(REGEX_REST);
        depth += 1;
        break;
      case 'new':
      case 'typeof':
      case 'keyof':
      case 'await':
      case 'void':
      case 'else':
      case 'as':
        depth += OPERATOR;
        break;
      default:
        if (token.length === 1 && '+-*%&^!~?:.='.includes(token)) depth += OPERATOR;
    }
    if (depth > LIMIT) return match.index;
    previous = token;
    previousEnd = tokens.lastIndex;
  }
  return undefined;
}
