/** An entry that starts an application, with `before` above its root and `after` below the start. */
export function main({ before = '', after = '' } = {}) {
  return `import { Application, Service, run } from 'prewire';
${before}
@Application() class App {}
const context = await run(App);
${after}
`;
}

/** Prints `hello`. Nothing imports `English`, and nothing exports it. */
export const GREETING = {
  'src/main.ts': main({
    before: `import type { Language } from './language';
@Service() class Page { constructor(language: Language) { console.log(language.hello); } }`,
  }),
  'src/language.ts': 'export interface Language { hello: string }\n',
  'src/english.ts': `import { Service } from 'prewire';
import type { Language } from './language';
@Service() class English implements Language { hello = 'hello'; }
`,
};

/** `missing-bean` at src/main.ts:3:37. */
export const UNWIRABLE = { ...GREETING, 'src/english.ts': 'export {};\n' };

/** Prints the names of the beans that its profiles and properties switch on. */
export const CONDITIONAL = {
  'src/main.ts': main({
    before: `import { ConditionalOnProperty, Profile } from 'prewire';
@Service() @Profile('eu & prod') class Vat { constructor() { console.log('vat'); } }
@Service() @ConditionalOnProperty({ name: 'audit.query', havingValue: 'a=b' })
class Audit { constructor() { console.log('audit'); } }`,
  }),
};

/** Someone else's standard decorators, on a bean. Prints `class Greeter`, then `HELLO`. */
export const DECORATED = {
  'src/main.ts': main({
    before: `const announced = (_: unknown, { kind, name }: ClassDecoratorContext) => console.log(kind, name);
const loud = (method: () => string) => () => method().toUpperCase();
@announced @Service() class Greeter { @loud greet() { return 'hello'; } }`,
    after: 'console.log(context.get(Greeter).greet());',
  }),
};

export function utf16(text) {
  return Buffer.from(`\ufeff${text}`, 'utf16le');
}
