/** Prints the statements that convert every value before any bean is built. */
import { childKey } from '../../../runtime/config/keys.js';
import type { PropertiesBinding, ValueBinding } from '../../binding/bindings.js';
import { isBoundUntouched } from '../../binding/construction.js';
import { patternsUnder } from '../../binding/known-keys.js';
import type { Shape } from '../../binding/shape.js';
import type { Branches } from '../../plan/branches.js';
import type { Sources } from '../../source/sources.js';
import { isClassType } from '../../source/type.js';
import type { Code } from '../code.js';
import type {
  ConfigurationCode,
  PropertiesCode,
  PropertiesRequest,
  ValueRequest,
} from '../configuration-model.js';
import { quote } from '../literal.js';
import type { CheckedConfiguration } from './check.js';
import { printShape } from './shapes.js';
import { call, flag, strings } from './syntax.js';

export function printBinding(
  checked: CheckedConfiguration,
  code: Code,
  environment: string,
): Pick<ConfigurationCode, 'bind' | 'values' | 'renewed' | 'properties'> {
  if (checked.values.length + checked.properties.length === 0)
    return { bind: [], values: new Map(), renewed: () => 'undefined', properties: new Map() };
  const { needs } = checked;
  const printer = new BindingPrinter(checked, code, `${environment}.sources()`);
  const values = new Map(
    checked.values.map((binding) => [
      binding.request,
      code.within(needs.values.get(binding.request)!, () => printer.value(binding)),
    ]),
  );
  const properties = new Map(
    checked.properties.map((binding) => [
      binding.request,
      code.within(needs.properties.get(binding.request)!, () => printer.properties(binding)),
    ]),
  );
  const bindings = new Map(checked.values.map((binding) => [binding.request, binding]));
  const renewed = (request: ValueRequest): string =>
    values.has(request) ? printer.renewed(bindings.get(request)!, values.get(request)!) : 'undefined';
  return { bind: printer.finish(), values, renewed, properties };
}

class BindingPrinter {
  readonly #statements: string[] = [];
  readonly #binder: string;

  constructor(
    private readonly checked: CheckedConfiguration,
    private readonly code: Code,
    private readonly sources: string,
  ) {
    this.#binder = code.local('binder');
    this.#statements.push(`const ${this.#binder} = ${call(code.helper('createBinder'), sources)};`);
  }

  value(binding: ValueBinding): string {
    const { request } = binding;
    return this.#declare(
      request.name,
      this.checked.needs.values.get(request)!,
      this.#valueExpression(binding),
    );
  }

  renewed(binding: ValueBinding, local: string): string {
    return this.#call('renewValue', local, `(${this.#binder}) => ${this.#valueExpression(binding)}`);
  }

  properties({ request, shape, key }: PropertiesBinding): PropertiesCode {
    const { code, sources } = this;
    const { plainClass, schema, ignoreUnknown, type } = request;
    const branches = this.checked.needs.properties.get(request)!;
    const prefix = quote(key);
    if (ignoreUnknown === false && key !== '') {
      const known = strings(patternsUnder(key, this.checked.known));
      const test = code.when(branches);
      this.#statements.push(
        `${test ? `if (${test}) ` : ''}${this.#call('refuseUnknownKeys', prefix, known)};`,
      );
    }
    const name =
      type.kind === 'named'
        ? type.declaration.name.replace(/^./, (first) => first.toLowerCase())
        : 'properties';
    const printed = printShape(shape, code);
    const names = shape.kind === 'object' ? strings(shape.fields.map((field) => field.name)) : undefined;

    if (
      this.checked.needs.deferred.has(request) &&
      bindsWithoutInstance(request, shape, this.checked.sources)
    ) {
      // Bound now, so that its errors come with the others, but without the class, which is in a chunk.
      const values = this.#declare(
        `${name}Values`,
        branches,
        this.#call('bindProperties', prefix, printed, '{}'),
      );
      return { apply: (instance) => call('Object.assign', instance, values) };
    }
    if (plainClass) {
      const instance = call(code.helper('newProperties'), quote(request.beanName), code.value(plainClass));
      const args = [prefix, printed, instance];
      const expression = schema
        ? `await ${this.#call('bindValidated', ...args, code.shipped(schema), names)}`
        : this.#call('bindProperties', ...args);
      return { instance: this.#declare(name, branches, expression) };
    }
    const unsupplied = unsuppliedKeys({ request, shape, key }, this.checked.sources);
    const local = this.#declare(
      `${name}Shape`,
      branches,
      this.#call('checkProperties', prefix, printed, unsupplied.length > 0 ? strings(unsupplied) : undefined),
    );
    return {
      apply: (instance) =>
        schema
          ? call(code.helper('applyValidated'), sources, prefix, local, instance, code.shipped(schema), names)
          : call(code.helper('applyProperties'), sources, prefix, local, instance),
    };
  }

  finish(): string[] {
    return [...this.#statements, `${this.#call('finishBinding')};`];
  }

  #valueExpression({ request, shape, key }: ValueBinding): string {
    const rest = [quote(request.template), printShape(shape, this.code), flag(request.optional)];
    return key && shape.kind !== 'scalar'
      ? this.#call('bindStructuredValue', quote(key), ...rest)
      : this.#call('bindValue', ...rest);
  }

  #call(helper: string, ...args: (string | undefined)[]): string {
    return call(this.code.helper(helper), this.#binder, ...args);
  }

  /** The expression may name classes that only these combinations load. */
  #declare(hint: string, branches: Branches, expression: string): string {
    const local = this.code.local(hint);
    const test = this.code.when(branches);
    this.#statements.push(`const ${local} = ${test ? `${test} ? ${expression} : undefined` : expression};`);
    return local;
  }
}

/** The required fields that neither the bean's making nor its schema can fill in. */
function unsuppliedKeys({ request, shape, key }: PropertiesBinding, sources: Sources): string[] {
  if (request.schema || shape.kind !== 'object' || !isBoundUntouched(sources, request)) return [];
  return shape.fields.filter(({ optional }) => !optional).map(({ segment }) => childKey(key, segment));
}

/** Each field must be replaced whole, and no constructor may supply one that is required. */
function bindsWithoutInstance(
  { plainClass, schema, type }: PropertiesRequest,
  shape: Shape,
  sources: Sources,
): boolean {
  if (!plainClass || schema || shape.kind !== 'object' || !isClassType(type)) return false;
  return (
    shape.fields.every((field) => ['scalar', 'listOf', 'setOf'].includes(field.shape.kind)) &&
    sources.lineage(type).every(({ declaration }) => declaration.constructorParameters === undefined)
  );
}
