// Things that TypeScript accepts or that nobody checks, and that would otherwise do nothing without a word.
import { describe, expect, test } from 'vitest';
import { analyse, beansOf, MAIN, problemsOf } from './support.js';

const complete = (text) => `${text}\n${text.includes('class App') ? 'await run(App);' : MAIN}`;
const reported = (text, files) =>
  problemsOf({ 'src/main.ts': complete(text), ...files }).map((problem) => problem.replace(/^\S+ /, ''));

describe('a decorator of ours that would only be run', () => {
  const buried = 'misplaced-decorator: Service() has no effect inside an expression that is run';
  const wrapped =
    'misplaced-decorator: @job is a plain function, so the @Service that it calls has no effect';
  test.each([
    ['@(process.env.X ? Service() : Component()) class A {}', buried],
    ['const all = (...list) => () => {}; @all([Service()]) class A {}', buried],
    ['class A {} Service()(A);', 'misplaced-decorator: Service() has no effect when it is called by hand'],
    ['const job = () => annotation(() => [Service()]); @(job()()) class A {}', wrapped],
    ['const ours = { job: () => Service() }; @ours.job() class A {}', wrapped],
    ['class Ours { static job() { return Service() } } @Ours.job() class A {}', wrapped],
  ])('%s', (text, problem) => expect(reported(text)).toEqual([problem]));

  test("someone else's beside it in an object is left alone", () => {
    const text =
      'const all = { job: () => Service(), log: () => () => {} }; @all.log() @Service() class A {}';
    expect(reported(text)).toEqual([]);
  });

  test('an annotation may be a static field', () => {
    const text = 'class Ours { static readonly Job = annotation(() => [Service()]) } @Ours.Job() class A {}';
    expect(beansOf(complete(text))).toBe('a');
  });
});

test.each([
  ["@Service('a', 'b') class A {}", 'invalid-argument: @Service takes only one argument'],
  [
    '@Service() class A { @EventListener(Date) on(event: object) {} }',
    'invalid-argument: @EventListener takes no arguments',
  ],
  [
    "@Service() @ConditionalOnProperty('mode', 'fast') class A {}",
    'invalid-argument: @ConditionalOnProperty takes only one argument',
  ],
  ["@Service() @ConditionalOnProperty('mode=fast') class A {}", 'without = or ${'],
  ["@Service() @Profile('dev,test') class A {}", "invalid-profile: no profile can be named 'dev,test'"],
  ['@Service() @ConditionalOnBean<Date | URL>() class A {}', 'cannot ask about Date | URL'],
  [
    "const Main = annotation(() => [Primary(), Profile('default')]); @Service() @AnyOf(Main()) class A {}",
    'must be only conditions, and @Main has @Primary',
  ],
  [
    `class Early implements Condition { phase = 'parse' as const; matches() { return false } }
     @Configuration() class C { @Bean() @Conditional(Early) now() { return new Date() } }`,
    'idle-decorator: Early is never asked about a @Bean method',
  ],
  [
    'class Tidy { postProcess(registry: BeanRegistry) {} } @Application() @Import(Tidy) class App {}',
    'Tidy has postProcess(), but does not implement BeanFactoryPostProcessor',
  ],
  ["@Service() class A { port!: Value<'${port:80}', number> }", 'nothing is injected into port'],
  ["@Application({ scan: ['.', './*/gone'] }) class App {}", "'./*/gone' matches no file to scan"],
  ["@Application({ scan: ['.', '!./old'] }) class App {}", 'a path to scan cannot be negated'],
  ["@Application({ scan: '.' }) @ComponentScan() class App {}", 'the option scan has no effect'],
  ['@Application() @Import(Map) class App {}', 'must be a class whose declaration the build can read'],
])('%s is reported', (text, message) => {
  expect(reported(text)).toEqual([expect.stringContaining(message)]);
});

test.each([
  'class Images { postProcess(image: Date) {} } @Application() @Import(Images) class App {}',
  "@Service() class A { port: Value<'${port:80}'>; constructor(port: Value<'${port:80}'>) { this.port = port } }",
])('%s is not', (text) => expect(reported(text)).toEqual([]));

test('an interface given to a bean condition is pointed to the type argument', () => {
  const { text } = analyse(complete('interface Clock {} @Service() @ConditionalOnBean(Clock) class A {}'));
  expect(text).toContain('help: give an interface as the type argument');
});

describe('a constant that its file changes', () => {
  test.each([
    ['class A {} const all = []; if (process.env.A) all.push(A);', '@Import(...all)', 'all'],
    ["const names = { a: 'one' }; names.a = 'two';", '@Qualifier(names.a)', 'names.a'],
    ["const names = { a: 'one' }; Object.assign(names, process.env);", '@Qualifier(names.a)', 'names.a'],
  ])('is no constant: %s', (declarations, decorator, name) => {
    expect(reported(`${declarations} @Service() ${decorator} class B {}`)).toEqual([
      expect.stringContaining(`is not a constant: ${name} is changed after it is declared`),
    ]);
  });

  test('keeps its other parts', () => {
    const text = "const shop = { name: 'till', seen: [] }; shop.seen.push(1); @Service(shop.name) class A {}";
    expect(beansOf(complete(text))).toBe('till');
  });
});

test('a JavaScript component is found after a comment on its line', () => {
  const files = {
    'src/a.js': "import { Service } from 'prewire';\n/** Old. */ @Service() export class A {}",
  };
  expect(beansOf(files)).toBe('a');
});
