/** CORS and static files, whose code ships only when an annotation asks for it. */
import { Controller } from 'prewire';
import type { Annotated, BuildContext } from 'prewire/build';
import { CrossOrigin, EnableStaticFiles } from '../api/annotations.js';
import { corsPolicy, faultOfOrigins, splitOrigins } from '../serve/cors.js';
import { staticFiles } from '../serve/static-files.js';
import { call, raw, type Js } from './js.js';
import { checkedPath, type Operation } from './operations.js';
import { joinPaths } from './paths.js';
import type { Script } from './script.js';

export class CorsPolicies {
  /** From a bean that is no controller. */
  readonly general: Js | undefined;
  private readonly policies = new Map<Annotated, Js | undefined>();

  constructor(
    private readonly script: Script,
    private readonly context: BuildContext,
  ) {
    const all = script.registry.beans({ annotation: CrossOrigin }).map((bean) => bean.declaration);
    const [first, second] = all.filter((declaration) => !declaration.argumentsOf(Controller));
    this.general = first && this.on(first);
    if (first && second) {
      const related = [{ at: first, message: `${first.name} has one too` }];
      context.error(second, {
        code: 'invalid-cors',
        message: 'only one @CrossOrigin can cover every route',
        related,
      });
    }
  }

  of({ controller, method }: Operation): Js | undefined {
    return this.on(method) ?? this.on(controller) ?? this.general;
  }

  private on(target: Annotated): Js | undefined {
    if (!this.policies.has(target)) this.policies.set(target, this.read(target));
    return this.policies.get(target);
  }

  private read(target: Annotated): Js | undefined {
    const { script } = this;
    const args = target.argumentsOf(CrossOrigin);
    if (!args) return undefined;
    const options = typeof args[0] === 'string' ? { origins: args[0] } : (args[0] ?? {});
    // The others are checked at start.
    const known = [options.origins ?? '*'].flat().filter((origin) => !origin.includes('${'));
    const names = [...(options.allowedHeaders ?? []), ...(options.exposedHeaders ?? [])];
    const wrong = names.find((name) => !/^[\w*-]+$/.test(name));
    const message =
      wrong === undefined
        ? faultOfOrigins(splitOrigins(known), options.allowCredentials)
        : `'${wrong}' is not the name of a header`;
    if (message) this.context.error(target, { code: 'invalid-cors', message });
    return script.constant(script.newName('cors'), call(corsPolicy, options, raw('$environment')));
  }
}

export function readStaticFiles(script: Script, context: BuildContext): Js[] {
  return script.registry.beans({ annotation: EnableStaticFiles }).flatMap(({ declaration }) =>
    declaration.allArgumentsOf(EnableStaticFiles).map(([given = {}]) => {
      const options = typeof given === 'string' ? { folder: given } : given;
      const { folder = 'public', cacheControl = 'no-cache' } = options;
      const path = joinPaths('', options.path ?? '').replace(/\/(?:\*\*)?$/, '');
      if (path && checkedPath(declaration, path, context)?.variables.length) {
        context.error(declaration, { code: 'invalid-mapping', message: `'${path}' must be a plain path` });
      }
      return call(staticFiles, { folder, path, cacheControl }, raw('$environment'));
    }),
  );
}
