/** An `@EnableX` only marks the class that its auto-configuration looks for, and must not be silent without it. */
import { annotation, Import, type Decorator } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext } from 'prewire/build';

export class CheckEnabled implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    for (const { declaration } of registry.beans({ annotation: Enables })) {
      for (const [name, autoConfiguration] of declaration.allArgumentsOf(Enables)) {
        if (context.hasBean(autoConfiguration.replace(/^./, (first) => first.toLowerCase()))) continue;
        context.warn(declaration, {
          code: 'starter-not-applied',
          message: `@${name}() does nothing, since prewire#${autoConfiguration} is not applied`,
          help: 'put @Application() or @EnableAutoConfiguration() on the root class, and do not exclude that class',
        });
      }
    }
  }
}

/** A part of the annotation `name`, which needs the auto-configuration class of this name. */
export const Enables: (name: string, autoConfiguration: string) => Decorator = annotation(
  (_name: string, _autoConfiguration: string) => [Import(CheckEnabled)],
  { repeatable: true },
);
