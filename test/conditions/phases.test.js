import { describe, expect, test } from 'vitest';
import { analyse, beansOf, MAIN, problemsOf } from '../wiring/support.js';

describe('phases', () => {
  const custom = (name, phase, answer) =>
    `class ${name} implements Condition { ${phase && `readonly phase = '${phase}';`} matches(context: BuildContext) { return ${answer} } }`;

  test('a parse condition sees no imported bean and is not asked on methods, and one with no phase is asked twice', () => {
    expect(
      beansOf(`class Early {} ${custom('Parse', 'parse', "context.hasBean('early')")}
        ${custom('Register', 'register', 'context.hasBean(Early)')}
        ${custom('Has', '', 'context.hasBean(Early)')} ${custom('Lacks', '', '!context.hasBean(Early)')}
        @Conditional(Parse) class A {} @Conditional(Register) class B {} @Conditional(Has) class C {} @Conditional(Lacks) class D {}
        ${custom('Never', 'parse', 'false')}
        @Configuration() @Import(Early, A, B, C, D) class App { @Bean() @Conditional(Never, Has) made(): Date { return new Date() } }
        await run(App);`),
    ).toBe('early b made');
  });

  test('a @PropertySource counts for later conditions, even if its class fails at registration', () => {
    const files = (condition) => ({
      'src/more.properties': 'more=true',
      'src/main.ts': `${condition} @PropertySource('./more.properties') class Source {}
        @ConditionalOnProperty('more') class Before {} @ConditionalOnProperty('more') class After {}
        @Configuration() @Import(Before, Source, After) class App {} await run(App);`,
    });
    expect(beansOf(files(''))).toBe('source after');
    expect(beansOf(files('@ConditionalOnBean(Before)'))).toBe('after');
    expect(beansOf(files("@Profile('prod')"))).toBe('');
  });

  test('nothing is asked after the first failure, and a module is asked first', () => {
    expect(
      beansOf(`${custom('Throws', '', 'context.hasBean(null!)')}
        @Service() @Conditional(Throws) @ConditionalOnExpression('1 +') @ConditionalOnModule('absent') class A {} ${MAIN}`),
    ).toBe('');
  });

  test("a bean condition never counts its own bean, and an empty one means the method's type", () => {
    const { beans, problems } = analyse(`interface Box<T> {} class Mail {}
      @Service() @ConditionalOnMissingBean(Own) class Own {}
      @Application() class App {
        @Bean() words(): Box<string> { return {} }
        @Bean() @ConditionalOnMissingBean() moreWords(): Box<string> { return {} }
        @Bean() @ConditionalOnMissingBean() async numbers(): Promise<Box<number>> { return {} }
        @Bean() @ConditionalOnMissingBean() mail() { return new Mail() }
      } await run(App);`);
    expect({ beans, problems }).toEqual({ beans: ['app', 'own', 'words', 'numbers', 'mail'], problems: [] });
  });

  test('a root that is off leaves no beans', () => {
    expect(analyse(`@Service() class A {} @Profile('prod') ${MAIN}`)).toMatchObject({
      beans: [],
      hasErrors: false,
    });
  });
});

describe('an outcome that hangs on the order', () => {
  const DEFAULT = '@Bean() @ConditionalOnMissingBean() standard(): Date { return new Date() }';
  const OWN = '@Bean() own(): Date { return new Date() }';
  const problemsWith = (...bodies) =>
    problemsOf(bodies.map((body, n) => `@Configuration() class C${n} { ${body} }\n`).join('') + MAIN);

  test('is a warning, for methods and for configurations', () => {
    const warning =
      'main.ts:1 order-dependent-condition: the condition on C0#standard holds only because of the order of registration';
    expect(problemsWith(DEFAULT + OWN)).toEqual([warning]);
    expect(problemsWith(DEFAULT, OWN)).toEqual([warning]);
    const { text, hasErrors } = analyse(
      `@Service() @ConditionalOnBean<Date>() class A {} @Configuration() class B { ${OWN} } ${MAIN}`,
    );
    expect(hasErrors).toBe(false);
    expect(text).toContain("asked last: @ConditionalOnBean (types: Date) found bean 'own'");
  });

  test('is not seen where there is none', () => {
    expect(problemsWith(OWN + DEFAULT)).toEqual([]);
    expect(
      problemsOf(`@Configuration() @ConditionalOnMissingBean<Date>() class A { ${OWN} } ${MAIN}`),
    ).toEqual([]);
  });

  test('is not seen between two defaults, where the first is meant to win', () => {
    expect(problemsWith(DEFAULT, DEFAULT.replace('standard', 'other'))).toEqual([]);
  });
});
