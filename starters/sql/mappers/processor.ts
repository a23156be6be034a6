import { Order } from 'prewire';
import type { BeanFactoryPostProcessor, BeanRegistry, BuildContext, MethodInfo } from 'prewire/build';
import { hasPlainName } from '../reflection.js';
import { Delete, Insert, Mapper, Select, Update } from './annotations.js';
import { MapperInterceptor } from './interceptor.js';
import { valuesFunction } from './parameters.js';
import { parseSql } from './parse.js';
import { resultShape } from './results.js';

const STATEMENTS = [Select, Insert, Update, Delete];

/** Last, because its interceptor never proceeds, so one inside it would not run. */
@Order(9001)
export class MapperProcessor implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    const beans = registry.beans({ methodAnnotations: STATEMENTS });
    if (beans.length > 0) registry.register(MapperInterceptor, { name: 'sqlMapperInterceptor' });
    for (const bean of beans) {
      const type = bean.class!;
      if (!type.argumentsOf(Mapper)) {
        context.error(type, {
          code: 'invalid-mapper',
          message: `${type.name} has SQL statements, but is not a mapper`,
          help: 'mark it @Mapper()',
        });
        continue;
      }
      for (const method of type.methods(...STATEMENTS)) {
        const statement = compile(method, registry, context);
        if (statement)
          registry.intercept(bean.name, method.name, MapperInterceptor, {
            name: `${type.name}.${method.name}`,
            ...statement,
          });
      }
    }
  }
}

/** Gives all of a `MappedStatement` but its name. */
function compile(method: MethodInfo, registry: BeanRegistry, context: BuildContext): object | undefined {
  const refuse = (reason: string, help: string): undefined =>
    void context.error(method, { code: 'invalid-mapper', message: `'${method.name}' ${reason}`, help });
  const uses = STATEMENTS.flatMap((kind) => method.allArgumentsOf(kind).map(([sql]) => ({ kind, sql })));
  if (uses.length > 1) return refuse('has more than one statement', 'give each a method of its own');
  if (!hasPlainName(method))
    return refuse('cannot be generated', "give it a plain name, with 'private' in place of '#'");
  const { kind, sql } = uses[0]!;
  const { text, parameters, returning, problems } = parseSql(sql);
  for (const problem of problems) context.error(method, problem);
  if (problems.length > 0) return undefined;
  const values = valuesFunction(method, parameters, registry, context);
  const result = resultShape(method, kind === Select || returning, registry);
  if ('code' in result) return void context.error(method, result);
  return { text, values, result };
}
