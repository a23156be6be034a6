// An application whose files depend on each other in many ways. Each choice changes the text of one file.
const SERVICES = [0, 1, 2, 3, 4, 5];

const ofService = (id) => ({
  [`mark${id}`]: [
    '@Service()',
    '@Service()',
    `@Service(PREFIX + '${id}')`,
    '@Worker()',
    '@Service() @Order(Rank.Late)',
    '@Service() @ConditionalOnProperty(FLAG)',
    '@Service() @Qualifier(TAG)',
    '@Service() @Timed()',
    '@Timed()',
  ],
  [`parent${id}`]: ['', '', 'extends Base', 'extends Middle', 'extends Store<Entity>'],
  [`roles${id}`]: ['', 'implements Red', 'implements Blue', 'implements Colour', 'implements Repo<Entity>'],
  [`parameters${id}`]: [
    undefined,
    '',
    'all: Provider<Red[]>',
    'all: Provider<Colour[]>',
    'all: Lazy<Repo<User>[]>',
    'tagged: Provider<Qualifier<typeof TAG, Blue>[]>',
    "size: Value<'${size:1}', Size>",
    'tool: Tool',
    'tools: Instrument[]',
    ...(id > 0 ? [`earlier: S${id - 1}[]`, 'first: S0[]'] : []),
  ],
  [`member${id}`]: [
    '',
    'plain() { return 1; }',
    '@PostConstruct() async ready() {}',
    '@Autowired() extra?: Instrument;',
    '@Value(`\\${${FLAG}:no}`) flag!: string;',
    '@EventListener() hear(event: Happening) {}',
    '@Timed() work() {}',
  ],
  [`source${id}`]: ['direct', 'direct', 'barrel'],
  [`padding${id}`]: ['', '// größer\n', '\n\n'],
});

export const CHOICES = {
  prefix: ["'bean'", "'other'"],
  flag: ["'on'", "'off'"],
  tag: ["'x'", "'y'"],
  rank: ['1', '-5'],
  worker: ['Service()', "Service(), Scope('prototype')", 'Service(), Primary()', 'Service(), Qualifier(TAG)'],
  timed: ['{ inherited: true }', '{}'],
  colour: ['Red', 'Blue'],
  blue: ['', 'extends Red'],
  entity: ['User', 'Sale'],
  size: ['number', 'string', 'number[]'],
  shape: ['{ port: number }', '{ port: string; host?: string }', '{ port: number } & { tls?: boolean }'],
  defaults: ['{ retries: 1 }', "{ retries: 'many', wait: 2 }"],
  baseMark: ['', '@Timed()', '@Order(3)', '@Primary()'],
  baseParameters: ['', 'tool: Tool', 'tools: Instrument[]', 'colours: Provider<Colour[]>'],
  baseMember: ['', '@PreDestroy() stop() {}', 'inherited() {}'],
  middle: ['extends Base', 'extends Base implements Red', ''],
  store: ['implements Repo<T>', ''],
  instrument: ['Hammer', 'Saw', 'Tool'],
  hammer: ['', '@PostConstruct() oil() {}', 'close() {}'],
  made: ['new Hammer()', 'new Saw()'],
  happening: ['Ping', 'Pong', 'Ping | Pong'],
  ping: ['', 'extends Pong'],
  imported: ['', '@Import(Hammer)', '@Import(Saw)'],
  main: ['', '{ lazyInit: true }', "{ switches: { on: ['true', 'false'] } }"],
  ...Object.assign({}, ...SERVICES.map(ofService)),
};

const FROM_PREWIRE = `annotation Application Around Autowired Bean ConditionalOnProperty Configuration
  ConfigurationProperties EventListener Import Interceptor Lazy Order PostConstruct PreDestroy Primary Provider
  Qualifier run Scope Service Value`.split(/\s+/);

function bodiesOf(c) {
  return {
    names: `export const PREFIX = ${c.prefix};\nexport const FLAG = ${c.flag};\nexport const TAG = ${c.tag};`,
    rank: `export enum Rank { Late = ${c.rank} }`,
    worker: `export const Worker = annotation(() => [${c.worker}]);`,
    timer:
      '@Service() export class Timer implements Interceptor { intercept(call) { return call.proceed(); } }',
    timed: `export const Timed = annotation(() => [Around(Timer)], ${c.timed});`,
    red: 'export interface Red {}',
    blue: `export interface Blue ${c.blue} {}`,
    colour: `export type Colour = ${c.colour};`,
    models: 'export interface User {}\nexport interface Repo<T> {}',
    entity: `interface Sale {}\nexport type Entity = ${c.entity};`,
    size: `export type Size = ${c.size};`,
    shape: `export type Shape = ${c.shape};\nexport const DEFAULTS = ${c.defaults};`,
    settings: `@ConfigurationProperties('mail') export class Mail { server?: Shape; policy = DEFAULTS; }`,
    limits: `@Service() export class Limits {
      constructor(own: Value<'\${limits}', { port: number } | undefined>) {}
      @Value('\${policy}') policy = { retries: 1 };
    }`,
    base: `${c.baseMark} export abstract class Base { constructor(${c.baseParameters}) {} ${c.baseMember} }`,
    middle: `export abstract class Middle ${c.middle} {}`,
    store: `export abstract class Store<T> ${c.store} {}`,
    tool: '@Service() export class Tool {}',
    hammer: `export class Hammer { ${c.hammer} }`,
    saw: 'export class Saw {}',
    instrument: `export type Instrument = ${c.instrument};`,
    workshop: `@Configuration() ${c.imported} export class Workshop { @Bean() made() { return ${c.made}; } }`,
    pong: 'export class Pong {}',
    ping: `export class Ping ${c.ping} {}`,
    happening: `export type Happening = ${c.happening};`,
    bystander: '@Service() export class Bystander {}',
    main: `@Application(${c.main}) class App {}\nawait run(App);`,
    ...Object.fromEntries(SERVICES.map((id) => [`s${id}`, serviceOf(c, id)])),
  };
}

function serviceOf(c, id) {
  const [mark, parent, roles, parameters, member] = ['mark', 'parent', 'roles', 'parameters', 'member'].map(
    (key) => c[key + id],
  );
  const constructor =
    parameters === undefined ? '' : `constructor(${parameters}) {${parent && ' super(); '}}`;
  return `${mark} export class S${id} ${parent} ${roles} { ${constructor} ${member} }`;
}

/** Each file imports just the names that it mentions, so an edit adds and removes imports as a person's would. */
export function filesOf(chosen) {
  const bodies = bodiesOf(chosen);
  const homes = new Map(FROM_PREWIRE.map((name) => [name, 'prewire']));
  for (const [file, body] of Object.entries(bodies))
    for (const [, name] of body.matchAll(/export (?:abstract )?\w+ (\w+)/g)) homes.set(name, `./${file}`);
  const shared = Object.keys(bodies).filter((file) => !/^(?:s\d|main|bystander)$/.test(file));

  const textOf = (file) => {
    const id = /^s(\d)$/.exec(file)?.[1];
    const sourceOf = (home) =>
      chosen[`source${id}`] === 'barrel' && shared.includes(home.slice(2)) ? './barrel' : home;
    const imports = [...new Set(bodies[file].match(/\w+/g))]
      .filter((name) => homes.has(name) && homes.get(name) !== `./${file}`)
      .map((name) => `import { ${name} } from '${sourceOf(homes.get(name))}';\n`);
    return `${chosen[`padding${id}`] ?? ''}${imports.join('')}${bodies[file]}\n`;
  };
  return {
    'application.yml': "'on': true\n'off': false\n",
    'src/barrel.ts': shared.map((file) => `export * from './${file}';\n`).join(''),
    ...Object.fromEntries(Object.keys(bodies).map((file) => [`src/${file}.ts`, textOf(file)])),
  };
}
