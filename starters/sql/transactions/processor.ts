import { Order } from 'prewire';
import type {
  BeanFactoryPostProcessor,
  BeanRegistry,
  BuildContext,
  ClassInfo,
  MethodInfo,
} from 'prewire/build';
import { hasPlainName, returnsPromise } from '../reflection.js';
import { TransactionInterceptor } from './interceptor.js';
import { Transactional, type TransactionOptions } from './transactions.js';

/** Late, so that other interceptors go outside: a cache hit then takes no connection. */
@Order(9000)
export class TransactionalProcessor implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    const beans = new Map(
      [
        ...registry.beans({ classAnnotation: Transactional }),
        ...registry.beans({ methodAnnotations: [Transactional] }),
      ].map((bean) => [bean.name, bean]),
    );
    if (beans.size > 0) registry.register(TransactionInterceptor, { name: 'sqlTransactionInterceptor' });
    for (const [name, { class: type }] of beans) {
      for (const [method, options] of type ? transactionalMethods(type, context) : [])
        registry.intercept(name, method, TransactionInterceptor, options);
    }
  }
}

function transactionalMethods(type: ClassInfo, context: BuildContext): Map<string, TransactionOptions> {
  const found = new Map<string, TransactionOptions>();
  const ofClass = type.argumentsOf(Transactional);
  // An override without the annotation keeps its parent's.
  const marked = new Map(type.methods(Transactional).map((method) => [method.name, method]));
  for (const method of ofClass ? type.methods().map((own) => marked.get(own.name) ?? own) : marked.values()) {
    const own = method.argumentsOf(Transactional);
    const applies = own ? check(method, context) : isCoveredByClass(method, context);
    if (applies) found.set(method.name, (own ?? ofClass)?.[0] ?? {});
  }
  return found;
}

function isCoveredByClass(method: MethodInfo, context: BuildContext): boolean {
  if (method.visibility !== 'public' || !hasPlainName(method)) return false;
  if (returnsPromise(method)) return true;
  if (method.returnType) return false;
  // It may well hand on another method's promise, and would then run without a transaction.
  context.error(method, {
    code: 'invalid-transactional',
    message: `'${method.name}' is in a @Transactional class, and the build cannot tell whether it is asynchronous`,
    help: 'make it async, or write its return type',
  });
  return false;
}

function check(method: MethodInfo, context: BuildContext): boolean {
  const refuse = (reason: string, help: string): boolean => {
    context.error(method, {
      code: 'invalid-transactional',
      message: `@Transactional '${method.name}' ${reason}`,
      help,
    });
    return false;
  };
  if (!hasPlainName(method))
    return refuse('cannot be intercepted', "give it a plain name, with 'private' in place of '#'");
  return returnsPromise(method) || refuse('must return a promise', 'make it async');
}
