import { expect, test } from 'vitest';
import { dependingOn, install } from '../library/support.js';
import { appOf, inMode } from './support.js';

const VAULT = `
  import { ConditionalOnProperty, Order, StarterHook, type ApplicationContext, type ApplicationContextInitializer,
    type ApplicationListener, type BootstrapContext, type Bootstrapper, type ConfigurableEnvironment,
    type EnvironmentPostProcessor, type FailureAnalysis, type FailureAnalyzer } from 'prewire';

  export class Vault {
    read(): string { if (process.env.MODE === 'sealed') throw new RangeError('sealed'); return 'from the vault' }
    close(): void { console.log('close vault') }
  }
  @StarterHook() export class OpenVault implements Bootstrapper<Vault> {
    async create(): Promise<Vault> { console.log('open vault'); return new Vault() }
  }
  @StarterHook() class Secrets implements EnvironmentPostProcessor {
    async postProcessEnvironment(environment: ConfigurableEnvironment, bootstrap: BootstrapContext): Promise<void> {
      environment.addFirst('vault', { motto: bootstrap.get(OpenVault).read() });
      environment.addLast('defaults', { port: 80, host: 'default' });
    }
  }
  @StarterHook() class Trace implements ApplicationListener, ApplicationContextInitializer {
    onEvent(event: object): void { console.log(event.constructor.name.replace(/Application|Event/g, '')) }
    initialize(context: ApplicationContext): void { console.log('second initializer') }
  }
  @StarterHook() @Order(1) class Prepare implements ApplicationContextInitializer {
    async initialize(): Promise<void> { console.log('first initializer') }
  }
  @StarterHook() @ConditionalOnProperty('vault.extra') class Extra implements ApplicationContextInitializer {
    initialize(): void { console.log('switched off') }
  }
  @StarterHook() class Explain implements FailureAnalyzer {
    analyze(error: unknown): FailureAnalysis | undefined {
      return error instanceof RangeError ? { description: 'It is ' + error.message, action: 'Pay $& more' } : undefined;
    }
  }`;

test('a starter contributes every kind of hook', () => {
  const app = appOf(
    `
    import { Vault } from 'vault';
    @Service() class Shop {
      constructor(vault: Vault, text: Value<'\${motto} \${host} \${port}'>) {
        if (mode === 'empty') throw new RangeError('empty');
        log(vault instanceof Vault, text);
      }
      @PreDestroy() end() { log('close shop') }
    }
    @Application() class App {}
    const context = await run(App).catch((error) => { log(error.analysis.action); throw error });
    await context.close();`,
    { 'package.json': dependingOn('vault'), 'application.properties': 'host=mine' },
  );
  install(app, 'vault', { 'src/index.ts': VAULT });
  app.build();
  expect(app.read('dist/main.mjs')).not.toContain('switched off');

  const early = ['open vault', 'Starting'];
  const prepared = [
    'EnvironmentPrepared',
    'first initializer',
    'second initializer',
    'ContextInitialized',
    'Prepared',
  ];
  expect(app.output({ args: ['--motto=outranked'] })).toEqual([
    ...early,
    ...prepared,
    'true from the vault mine 80',
    'ContextRefreshed',
    'Started',
    'AvailabilityChange',
    'Ready',
    'AvailabilityChange',
    'AvailabilityChange',
    'ContextClosed',
    'close shop',
    'close vault',
  ]);
  const failed = ['close vault', 'Failed', 'Pay $& more'];
  expect(inMode(app, 'sealed').lines).toEqual([...early, ...failed]);
  const { lines, stderr, status } = inMode(app, 'empty');
  expect([status, ...lines]).toEqual([1, ...early, ...prepared, ...failed]);
  expect(stderr).toContain('shop: RangeError: empty\n\nDescription: It is empty\nAction: Pay $& more\n');
});

test('a hook that cannot work is an error', () => {
  const { stderr } = appOf(`
    import type { ApplicationListener } from 'prewire';
    @StarterHook() class Idle {}
    @StarterHook() class Needy implements ApplicationListener { constructor(app: App) {} onEvent() {} }
    @Application() class App {}
    await run(App);`).cli('check');
  expect(stderr.match(/error\[.*/g)).toEqual([
    'error[invalid-bean]: the hook Idle implements no hook interface',
    'error[invalid-bean]: the hook Needy runs before any bean, and cannot be injected',
  ]);
});
