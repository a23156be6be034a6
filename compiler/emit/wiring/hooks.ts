/** Prints the calls of the starter hooks that run before any bean. */
import type { Hook, HookRole } from '../../definitions/hooks.js';
import { defaultName } from '../../definitions/names.js';
import { quote } from '../literal.js';
import { array } from './layout.js';
import type { ModuleCode } from './module-code.js';

export class HookCode {
  readonly #locals: ReadonlyMap<Hook, string>;

  constructor(private readonly code: ModuleCode) {
    this.#locals = new Map(code.plan.hooks.map((hook) => [hook, code.local(defaultName(hook.declaration))]));
  }

  create(): string[] {
    const { code } = this;
    const lines = [...this.#locals].map(
      ([hook, local]) => `const ${local} = new ${code.value(hook.reference)}();`,
    );
    const analyzers = this.#playing('FailureAnalyzer').map(([, local]) => local);
    return analyzers.length > 0
      ? [...lines, `${code.helper('analyzeFailures')}(container, ${array(analyzers)});`]
      : lines;
  }

  listeners(): string[] {
    return this.#playing('ApplicationListener').map(([, local]) => `(event) => ${local}.onEvent(event)`);
  }

  /** Each object is destroyed with the context, even if the start fails before it has become a bean. */
  bootstrap(): string[] {
    const { code } = this;
    return this.#playing('Bootstrapper').flatMap(([hook, local]) => {
      const made = code.local(`${local}Result`);
      return [
        `const ${made} = await ${local}.create();`,
        `${code.feature('bootstrap')}.set(${code.value(hook.reference)}, ${made});`,
        `${code.feature('onDestroy')}(${quote(hook.declaration.name)}, ...${code.helper('destroyStepsOf')}(${made}));`,
      ];
    });
  }

  postProcess(environment: string | undefined): string[] {
    const { code } = this;
    return this.#playing('EnvironmentPostProcessor').map(
      ([, local]) =>
        `await ${local}.postProcessEnvironment(${code.helper('configurable')}(${environment}), ${code.feature('bootstrap')});`,
    );
  }

  initialize(): string[] {
    return this.#playing('ApplicationContextInitializer').map(
      ([, local]) => `await ${local}.initialize(container.context);`,
    );
  }

  #playing(role: HookRole): [Hook, string][] {
    return [...this.#locals].filter(([hook]) => hook.roles.includes(role));
  }
}
