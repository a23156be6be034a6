import type { BeanFactoryPostProcessor, BeanRegistry } from 'prewire/build';

/** Gives each bean that asks for a `Logger` one with the bean's name. */
export class NamedLoggers implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry): void {
    // An application that declares a Logger of its own wants that one everywhere.
    if (
      registry.beans({ type: 'prewire/logging#Logger' }).some(({ name }) => name !== 'loggingDefaultLogger')
    )
      return;
    const [factory, ...others] = registry.beans({ type: 'prewire/logging#LoggerFactory' });
    // Which of several is meant is for the wiring to decide, and it does so for `loggingDefaultLogger`.
    if (!factory || others.length > 0) return;
    for (const point of registry.injectionPoints('prewire/logging#Logger')) {
      if (point.bean.name === factory.name) continue;
      point.inject(registry.code`${registry.reference(factory.name)}.getLogger(${point.bean.name})`);
    }
  }
}
