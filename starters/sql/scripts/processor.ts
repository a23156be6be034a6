import { Order } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext } from 'prewire/build';
import { DataSource } from '../data-source.js';
import { DatabaseInitializer, type ScriptStatement } from './initializer.js';
import { splitScript } from './split.js';

const FILES = ['schema.sql', 'config/schema.sql', 'data.sql', 'config/data.sql'];
const BEAN = 'sqlDatabaseInitializer';

/** Bakes the scripts into the wiring, and has them run before any bean can use the database. */
@Order(9002)
export class ScriptProcessor implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    const statements = FILES.flatMap((file) => read(file, context));
    if (statements.length === 0) return;
    // One data source may wrap another, and the scripts need it first.
    const sources = new Set(registry.beans({ type: DataSource }).map(({ name }) => name));
    const users = new Set(registry.injectionPoints(DataSource).map(({ bean }) => bean.name));
    registry.register(DatabaseInitializer, { name: BEAN, args: [statements] });
    for (const name of users) if (!sources.has(name)) registry.addDependsOn(name, BEAN);
  }
}

function read(file: string, context: BuildContext): readonly ScriptStatement[] {
  const { statements, problems } = splitScript(file, context.readFile(file) ?? '');
  for (const { line, message } of problems)
    context.error({ file, line }, { code: 'invalid-script', message });
  return statements;
}
