/**
 * A syntax tree on its way between threads. swc makes it as JSON, and turning that into objects costs more
 * than parsing did. So the bodies of methods, which are seldom looked at, travel apart and stay text.
 */
import { offsetsOf } from '../parsing/offsets.js';
import type { Parsed } from '../parse.js';

export interface Tree {
  /** A method's body has `part`, an index of `parts`, in place of its statements. */
  readonly json: string;
  readonly parts: readonly string[];
}

const METHOD = /"type":"(?:Class|Private)Method","span":\{"start":\d+,"end":(\d+)\}/g;
const BODY = /"type":"FunctionBody","span":\{"start":\d+,"end":(\d+)\},(?="stmts":\[)/g;
const STATEMENTS = '"stmts":';

/** JSON in a layout that this does not know is left whole. */
export function withoutBodies(whole: string): Tree {
  const [methods, bodies] = [new RegExp(METHOD), new RegExp(BODY)];
  const parts: string[] = [];
  let json = '';
  let copied = 0;
  for (let method; (method = methods.exec(whole));) {
    bodies.lastIndex = methods.lastIndex;
    const body = bodies.exec(whole);
    if (!body) break;
    // Otherwise the method has no body, or a function comes first, as in a decorator.
    if (body[1] !== method[1]) continue;
    const start = bodies.lastIndex + STATEMENTS.length;
    json += `${whole.slice(copied, bodies.lastIndex)}"part":${parts.length}`;
    methods.lastIndex = copied = endOfArray(whole, start);
    parts.push(whole.slice(start, copied));
  }
  return { json: json + whole.slice(copied), parts };
}

export function toParsed({ json, parts }: Tree, text: string): Parsed {
  return {
    program: JSON.parse(json).program,
    offset: offsetsOf(text, Buffer.byteLength(text)),
    restore(body) {
      if (body.part !== undefined) Object.assign(body, { stmts: JSON.parse(parts[body.part]!) });
    },
  };
}

/** All up to the next bracket that is in no string, and that bracket. */
const TO_BRACKET = /[^"[\]]*(?:"[^"\\]*(?:\\.[^"\\]*)*"[^"[\]]*)*[[\]]/y;

function endOfArray(json: string, start: number): number {
  let depth = 0;
  for (TO_BRACKET.lastIndex = start; TO_BRACKET.test(json);) {
    depth += json[TO_BRACKET.lastIndex - 1] === '[' ? 1 : -1;
    if (depth === 0) return TO_BRACKET.lastIndex;
  }
  throw new Error('the array has no end');
}
