/** Runs in the build: checks each `@Scheduled` method, and lists them for the start. */
import { Order } from 'prewire';
import type {
  BeanFactoryPostProcessor,
  BeanInfo,
  BeanRegistry,
  BuildContext,
  MethodInfo,
  Problem,
} from 'prewire/build';
import { EnableScheduling, Scheduled, type ScheduledOptions } from './annotations.js';
import { CronerParser, parseCron } from './croner.js';
import { mapTexts, toSchedule } from './options.js';
import { ScheduledMethods } from './scheduled-methods.js';

interface Use {
  readonly bean: BeanInfo;
  readonly method: MethodInfo;
  readonly options: ScheduledOptions;
}

const NOT_ENABLED: Problem = {
  code: 'scheduling-not-enabled',
  message: 'this method is @Scheduled, but nothing would run it',
  help: "add @EnableScheduling() from 'prewire/scheduling' to the application class",
};

@Order(100)
export class FindScheduledMethods implements BeanFactoryPostProcessor {
  postProcess(registry: BeanRegistry, context: BuildContext): void {
    const enablers = registry.beans({ annotation: EnableScheduling });
    const uses = registry.beans({ methodAnnotations: [Scheduled] }).flatMap(usesOf);
    for (const use of uses) {
      const problem =
        enablers.length === 0 ? NOT_ENABLED : (methodProblem(use) ?? scheduleProblem(use, context));
      if (problem) context.error(use.method, problem);
    }
    if (enablers.length === 0) return;

    const wantsCron =
      uses.some(({ options }) => options.cron !== undefined) ||
      enablers.some(({ declaration }) => declaration.argumentsOf(EnableScheduling)?.[0]?.cron);
    if (wantsCron && registry.names().includes('timerScheduler')) registry.register(CronerParser);
    if (uses.length > 0)
      registry.register(ScheduledMethods, { args: [uses.map((use) => print(use, registry))] });
  }
}

function usesOf(bean: BeanInfo): Use[] {
  return (bean.class?.methods(Scheduled) ?? []).flatMap((method) =>
    method.allArgumentsOf(Scheduled).map(([options]) => ({ bean, method, options })),
  );
}

function print({ bean, method, options }: Use, registry: BeanRegistry): object {
  // A bean of another scope has been reported, and asking for it directly would add a second error.
  const target = bean.scope === 'singleton' ? registry.reference(bean.name) : undefined;
  const run = registry.code`($signal) => ${target}[${method.name}]($signal)`;
  const runAlone = registry.code`() => ${target}[${method.name}]()`;
  return { name: `${bean.name}.${method.name}`, options, run: takesSignal(method) ? run : runAlone };
}

function takesSignal({ parameters: [first] }: MethodInfo): boolean {
  const type = first?.type;
  return !!type && [type, ...type.members].some((member) => member.is('AbortSignal'));
}

function methodProblem({ bean, method }: Use): Problem | undefined {
  const refuse = (reason: string, help: string): Problem => ({
    code: 'invalid-scheduled-method',
    message: `${method.name} cannot be scheduled: ${reason}`,
    help,
  });
  if (bean.scope !== 'singleton') {
    return refuse(`${bean.name} is a ${bean.scope} bean`, 'move the method to a singleton');
  }
  if (method.name.startsWith('#'))
    return refuse('only its own class can call it', "write 'private' in place of '#'");
  const needed = method.parameters
    .slice(takesSignal(method) ? 1 : 0)
    .find((own) => !own.optional && !own.rest);
  return (
    needed &&
    refuse(`nothing would pass it ${needed.name || 'its argument'}`, 'take nothing, or one AbortSignal')
  );
}

function scheduleProblem({ method, options = {} }: Use, context: BuildContext): Problem | undefined {
  try {
    const schedule = toSchedule(mapTexts(options, knownPart));
    if (schedule && 'cron' in schedule && context.hasModule('croner'))
      parseCron(schedule.cron, schedule.zone);
    return undefined;
  } catch (error) {
    return {
      code: 'invalid-schedule',
      message: `the schedule of ${method.name} is wrong: ${(error as Error).message}`,
      help: "write one such as { cron: '0 3 * * *' }, { fixedRate: '30s' } or { fixedDelay: '5m', initialDelay: '10s' }",
    };
  }
}

/**
 * The text with the defaults of its placeholders. Reading the properties here would freeze them, so where there
 * is no default, a valid text stands in and lets the other options be checked.
 */
function knownPart(text: string, option: string): string {
  const withDefaults = text.replace(/\$\{[^{}:]+:([^{}]+)\}/g, '$1');
  if (!text.includes('${') || (!withDefaults.includes('${') && !/\$\{[^}]*\$\{/.test(text)))
    return withDefaults;
  return option === 'cron' ? '* * * * *' : option === 'zone' ? 'UTC' : '1s';
}
