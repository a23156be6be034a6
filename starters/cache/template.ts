/** Runs in the build: reads a key's template, and checks what it names against the method. */
import type { MethodInfo, Problem, TypeInfo } from 'prewire/build';
import type { KeyPart } from './keys.js';

/** What is wrong with an annotation. */
export class Mistake extends Error {
  readonly problem: Problem;

  constructor(code: string, message: string, help: string) {
    super(message);
    this.problem = { code, message, help };
  }
}

const PATH = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\??\.[\p{ID_Continue}$]+)*$/u;
const SYNTAX = "write a parameter as '#{id}', and a field of one as '#{order.id}'";

export function readTemplate(template: string, method: MethodInfo, hasResult: boolean): KeyPart[] {
  const refuse = (reason: string, help: string): Mistake =>
    new Mistake('invalid-cache-key', `the key '${template}' of ${method.name} ${reason}`, help);
  // Text and the insides of holes alternate.
  const pieces = template.split(/#\{([^{}]*)\}/);
  return pieces.flatMap((piece, index): KeyPart[] => {
    if (index % 2 === 1) return [readHole(piece.trim(), method, hasResult, refuse)];
    // Spring's `#id` and a placeholder would otherwise be one constant key for every call.
    if (/[#{}]/.test(piece)) throw refuse('has a #, { or } that is no part of a #{...}', SYNTAX);
    if (piece === '' && index > 0 && index < pieces.length - 1) {
      throw refuse('has nothing between two values, so 1 and 23 would meet 12 and 3', "put ':' between them");
    }
    if (pieces.length === 1 && method.parameters.some(({ name }) => name === piece.split('.')[0])) {
      throw refuse('is the same text for every call', `write '#{${piece}}'`);
    }
    return piece === '' ? [] : [piece];
  });
}

function readHole(
  path: string,
  method: MethodInfo,
  hasResult: boolean,
  refuse: (reason: string, help: string) => Mistake,
): KeyPart {
  if (!PATH.test(path)) throw refuse(`has #{${path}}, which is no name`, SYNTAX);
  const [name, ...fields] = path.split(/\??\./);
  const { parameters } = method;
  const index = parameters.findIndex((own) => own.name === name);
  if (index < 0 && !(name === 'result' && hasResult)) {
    const known = [...parameters.map((own) => own.name).filter(Boolean), ...(hasResult ? ['result'] : [])];
    const reason = name === 'result' ? 'is needed before there is a result' : `names no parameter: ${name}`;
    throw refuse(reason, known.length > 0 ? `it may name ${known.join(', ')}` : 'leave the key out');
  }
  if (parameters[index]?.rest)
    throw refuse(`names the rest parameter ${name}`, 'leave the key out, or take an array');

  let type = index < 0 ? method.returnType?.awaited : parameters[index]!.type;
  for (const field of fields) {
    const owner = type && withoutNothing(type);
    const known = owner?.kind === 'object' ? owner.properties() : [];
    type = known.find((own) => own.name === field)?.type;
    if (known.some((own) => own.name === field)) continue;
    if (owner && (known.length > 0 || isScalar(owner))) {
      const help =
        known.length > 0
          ? `its public data fields are ${known.map((own) => own.name).join(', ')}`
          : 'name the value itself';
      throw refuse(`names a field that ${owner.text} lacks: ${field}`, help);
    }
  }
  return [index, ...fields];
}

function isScalar({ kind, name }: TypeInfo): boolean {
  return kind === 'primitive' && name !== 'any' && name !== 'unknown' && name !== 'object';
}

/** `Order` for `Order | undefined`. */
function withoutNothing(type: TypeInfo): TypeInfo {
  const members = type.members.filter(({ text }) => text !== 'undefined' && text !== 'null');
  return members.length === 1 ? members[0]! : type;
}
