/**
 * JavaScript with holes, as `registry.code` takes it. It is put together here and handed over once, since
 * each call to the compiler crosses to another process, and a route has dozens of pieces.
 */
import type { BeanRegistry, Code } from 'prewire/build';

/** A value for the wiring, which the compiler prints. So a user's text stays text. */
interface Hole {
  readonly value: unknown;
}

export class Js {
  constructor(readonly pieces: readonly (string | Hole)[]) {}
}

/** JavaScript of our own, never a user's text. */
export function raw(text: string): Js {
  return new Js([text]);
}

export function js(texts: TemplateStringsArray, ...values: unknown[]): Js {
  return new Js(
    texts.flatMap((text, index) => (index === 0 ? text : [...piecesOf(values[index - 1]), text])),
  );
}

export function join(values: readonly unknown[], separator = ', '): Js {
  return new Js(values.flatMap((value, index) => [index === 0 ? '' : separator, ...piecesOf(value)]));
}

export function call(callee: unknown, ...args: unknown[]): Js {
  return js`${callee}(${join(args.slice(0, args.findLastIndex((value) => value !== undefined) + 1))})`;
}

export function array(items: readonly unknown[]): Js {
  return js`[${join(items)}]`;
}

/** Leaves out what is undefined. */
export function object(fields: Readonly<Record<string, unknown>>): Js {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  const key = (name: string): Js => (/^[a-z]\w*$/i.test(name) ? raw(name) : js`[${name}]`);
  return js`{ ${join(entries.map(([name, value]) => js`${key(name)}: ${value}`))} }`;
}

/** A line for each item, further in, and then a line for what closes them. */
export function lines(items: readonly Js[], ending: ',' | ';'): Js {
  const { pieces } = join(
    items.map((item) => js`\n${item}${raw(ending)}`),
    '',
  );
  return new Js([
    ...pieces.map((own) => (typeof own === 'string' ? own.replaceAll('\n', '\n  ') : own)),
    '\n',
  ]);
}

export function toCode({ pieces }: Js, registry: BeanRegistry): Code {
  const texts = [''];
  const values: unknown[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') texts.push(texts.pop() + piece);
    else {
      values.push(piece.value);
      texts.push('');
    }
  }
  return registry.code(Object.assign(texts, { raw: texts }), ...values);
}

function piecesOf(value: unknown): Js['pieces'] {
  return value instanceof Js ? value.pieces : [{ value }];
}
