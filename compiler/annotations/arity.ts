/** The build runs no type checker, so an argument too many, as Spring's namesake takes it, would be dropped without a word. */
import { fail } from '../diagnostics/diagnostic.js';
import type { Applied } from './annotations.js';

const TAKING = [
  `Autowired ConditionalOnNotWebApplication ConditionalOnWebApplication Eager EventListener Fallback Lazy
  PostConstruct PreDestroy Primary StarterHook`,
  `Application AutoConfiguration Bean Component ComponentScan ConditionalOnBean ConditionalOnExpression
  ConditionalOnMissingBean ConditionalOnProperty ConditionalOnSingleCandidate Configuration
  ConfigurationProperties Controller EnableAutoConfiguration Order Qualifier Repository Scope Service Value`,
  'Around PropertySource',
];

/** Those that are not listed take any number. */
const MOST = new Map<string, number>(
  TAKING.flatMap((names, most) => names.split(/\s+/).map((name) => [`prewire#${name}`, most] as const)),
);

const REMEDIES: Readonly<Record<string, string>> = {
  Lazy: 'for the opposite, use @Eager()',
  Autowired: 'for an optional dependency, write ? after its name',
  EventListener: "the type of the method's parameter says which events it hears",
  Bean: "give several names as { name: ['a', 'b'] }",
  ComponentScan: "give several paths as a list, ['./a', './b']",
  ConditionalOnProperty: "give a value as { name: 'key', havingValue: 'value' }",
  ConditionalOnBean: 'give several classes as { type: [A, B] }',
  ConditionalOnMissingBean: 'give several classes as { type: [A, B] }',
  Value: "give a default inside the placeholder, as in '${key:default}'",
};

export function checkArity({ annotation: { id, name }, use: { args }, site }: Applied): void {
  const most = MOST.get(id);
  if (most === undefined || args.length <= most) return;
  const takes = ['no arguments', 'only one argument', 'only two arguments'][most];
  fail('invalid-argument', site, `@${name} takes ${takes}`, { help: REMEDIES[name] });
}
