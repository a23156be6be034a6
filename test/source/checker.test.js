// Random programs, in which every parameter's type, and every base, must be what TypeScript's checker finds.
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createRandom } from '../support/random.js';
import { openProject } from './support.js';

/** Declarations in different files share names, so only following the imports tells them apart. */
function generate(random) {
  const files = { 'lib.d.ts': 'interface Array<T> { item: T }' };
  const known = [];
  for (let index = 0; index < 10; index++) {
    const imports = [];
    const mention = ({ file, name }) => {
      const local = `i${imports.length}`;
      const from = `'./${file}${random.pick(['', '.js'])}'`;
      const [line, written] = random.pick([
        [`import { ${name} as ${local} } from ${from};`, local],
        [`import * as ${local} from ${from};`, `${local}.${name}`],
      ]);
      imports.push(line);
      return written;
    };
    const reference = (target, parameters, depth) => {
      const count = target.required + random.int(target.arity - target.required + 1);
      const args = Array.from({ length: count }, () => type(parameters, depth + 1));
      return mention(target) + (count > 0 ? `<${args}>` : '');
    };
    const type = (parameters, depth = 0) => {
      if (known.length === 0 || depth > 1 || random.chance(0.25))
        return random.pick(['string', '"a"', '1', ...parameters]);
      return reference(random.pick(known), parameters, depth) + (random.chance(0.15) ? '[]' : '');
    };

    const declared = random.shuffle(['A', 'B', 'C']).map((name) => {
      const parameters = ['T', 'U'].slice(0, random.int(3));
      const required = random.int(parameters.length + 1);
      const list = parameters.map((p, i) => (i < required ? p : `${p} = ${type(parameters.slice(0, i))}`));
      const head = name + (list.length > 0 ? `<${list}>` : '');
      const base = (keyword, kind) => {
        const options = known.filter((other) => other.kind === kind);
        return options.length > 0 && random.chance(0.7)
          ? `${keyword} ${reference(random.pick(options), parameters, 0)}`
          : '';
      };
      const kind = random.pick(
        known.length > 0 ? ['class', 'class', 'interface', 'alias'] : ['class', 'interface'],
      );
      const constructor = () =>
        random.chance(0.5) ? `constructor(a: ${type(parameters)}, b: ${type(parameters)}) {}` : '';
      const text = {
        class: () =>
          `class ${head} ${base('extends', 'class')} ${base('implements', 'interface')} { ${constructor()} }`,
        interface: () => `interface ${head} ${base('extends', 'interface')} {}`,
        alias: () => `type ${head} = ${reference(random.pick(known), parameters, 0)};`,
      }[kind]();
      return { file: `m${index}`, name, kind, required, arity: parameters.length, text };
    });
    files[`m${index}.ts`] = [...imports, ...declared.map(({ text }) => `export ${text}`)].join('\n');
    known.push(...declared);

    const passed = random.pick(known);
    const [line, name] = random.pick([
      [`export * from './${passed.file}';`, passed.name === 'default' ? undefined : passed.name],
      [`export { ${passed.name} as R } from './${passed.file}';`, 'R'],
      [`import { ${passed.name} as x } from './${passed.file}'; export default x;`, 'default'],
    ]);
    files[`b${index}.ts`] = line;
    if (name) known.push({ ...passed, file: `b${index}`, name });
  }
  return files;
}

const label = (file, name, args) => `${path.basename(file)}#${name}<${args}>`;

function ours(type) {
  if (type.kind === 'array') return `${ours(type.element)}[]`;
  if (type.kind === 'named')
    return label(type.declaration.location.file, type.declaration.name, type.args.map(ours));
  return type.kind === 'literal' ? JSON.stringify(type.value) : type.text;
}

function theirs(type, checker) {
  if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
  const count = type.target?.typeParameters?.length ?? 0;
  const args = count > 0 ? checker.getTypeArguments(type).slice(0, count) : [];
  const written = args.map((argument) => theirs(argument, checker));
  if (checker.isArrayType(type)) return `${written[0]}[]`;
  return label(type.symbol.declarations[0].getSourceFile().fileName, type.symbol.name, written);
}

test.each(Array.from({ length: 25 }, (_, seed) => seed))('agrees with the checker on program %i', (seed) => {
  const files = generate(createRandom(seed));
  const { app, sources, parameters, type } = openProject(files);
  const roots = Object.keys(files).map((file) => app.path(file));
  const program = ts.createProgram(roots, { noLib: true, types: [], module: ts.ModuleKind.Preserve });
  const checker = program.getTypeChecker();
  let compared = 0;
  for (const file of Object.keys(files)) {
    for (const node of program.getSourceFile(app.path(file)).statements.filter(ts.isClassDeclaration)) {
      if (node.typeParameters) continue;
      const symbol = checker.getSymbolAtLocation(node.name);
      const [signature] = checker.getTypeOfSymbol(symbol).getConstructSignatures();
      const expected = signature.parameters.map((parameter) =>
        theirs(checker.getTypeOfSymbol(parameter), checker),
      );
      expect(parameters(symbol.name, file).map(ours)).toEqual(expected);

      const direct = (node.heritageClauses ?? []).map(({ types }) =>
        theirs(checker.getTypeAtLocation(types[0]), checker),
      );
      expect(sources.supertypes(type(symbol.name, file)).map(ours)).toEqual(expect.arrayContaining(direct));
      compared += 1;
    }
  }
  expect(compared).toBeGreaterThan(0);
});
