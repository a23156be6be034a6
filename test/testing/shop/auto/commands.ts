import { annotation, Import } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry } from 'prewire/build';

export const Command = annotation(() => [], { targets: ['method'] });

export class Commands {
  constructor(readonly table: Record<string, (text: string) => unknown>) {}
}

function toNumber(text: string): number {
  return Number(text);
}

export function trim(text: string): string {
  return text.trim();
}

class CommandCollector implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry): void {
    const table = registry.beans({ methodAnnotations: [Command] }).flatMap((bean) => {
      const target = registry.reference(bean.name);
      return bean
        .class!.methods(Command)
        .map(({ name }) => [name, registry.code`($text) => ${target}[${name}](${toNumber}(${trim}($text)))`]);
    });
    registry.register(Commands, { args: [Object.fromEntries(table)] });
  }
}

export const EnableCommands = annotation(() => [Import(CommandCollector)]);
