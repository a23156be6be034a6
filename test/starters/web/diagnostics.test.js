import { expect, test } from 'vitest';
import { webApp } from './support.js';

const TYPES = `interface Point { x: number; y: { z: number } }
interface Job { steps: { range: [number, number] }[] }
interface Growing<T> { next?: Growing<T[]> }
class Refusal extends Error {}
class Money { currency = 'EUR'; constructor(readonly cents: number) {} }
interface Labelled extends ReturnType<typeof opaque['~standard']['validate']> { label: string }
const opaque = { '~standard': { validate: (value: unknown) => ({ value }) } };
@Service() class Clock {}`;

/** A member of one controller, the code that it draws, and words of the message or the help. */
const MEMBERS = [
  ["@GetMapping('/a') a(id: number) {}", 'unmarked-parameter', 'PathVariable<number>'],
  ["@GetMapping('/b') b(clock: Clock) {}", 'unmarked-parameter', 'through the constructor'],
  ["@GetMapping('/c') c(...all: RequestParam[]) {}", 'unmarked-parameter', 'a rest parameter'],
  ["@GetMapping('/d') d({ length }: RequestParam) {}", 'unmarked-parameter', 'has no name'],
  ["@GetMapping('/e/{id}') e(id: PathVariable<Point>) {}", 'unconvertible-parameter', 'converted to Point'],
  ["@GetMapping('/f') f(point: RequestParam<Point>) {}", 'unconvertible-parameter', 'for the field y'],
  ["@GetMapping('/g') g(file: RequestParam<File>) {}", 'unconvertible-parameter', 'converted to File'],
  ["@GetMapping('/h') h(key: RequestHeader<'X-Key'>) {}", 'unconvertible-parameter', "<string, 'X-Key'>"],
  [
    "@GetMapping('/i') i(key: RequestHeader<string, 'a b'>) {}",
    'unconvertible-parameter',
    'name of a header',
  ],
  [
    "@GetMapping('/j') j(n: RequestParam<Valid<typeof opaque>>) {}",
    'unconvertible-parameter',
    'no JSON Schema',
  ],
  [
    "@PostMapping('/k') k(job: RequestBody<Job>) {}",
    'unconvertible-parameter',
    'for the field steps[].range',
  ],
  ["@PostMapping('/l') l(map: RequestBody<Map<string, number>>) {}", 'unconvertible-parameter', 'to Map<'],
  ["@PostMapping('/m') m(file: RequestBody<File>) {}", 'unconvertible-parameter', 'RequestPart<File>'],
  ["@PostMapping('/n') n(body: RequestBody<Valid<Point>>) {}", 'unconvertible-parameter', 'name a schema'],
  [
    "@PostMapping('/o') o(body: RequestBody<Growing<1>>) {}",
    'unconvertible-parameter',
    'more than 32 levels',
  ],
  ["@GetMapping('/p/{id}') p(key: PathVariable) {}", 'missing-path-variable', 'it has {id}'],
  ["@GetMapping(['/q/{id}', '/q']) q(id: PathVariable) {}", 'missing-path-variable', '/q has no {id}'],
  ["@GetMapping('p/{other}') r() {}", 'duplicate-route', 'faults.p has GET /p/{id}'],
  ["@RequestMapping('/k') s() {}", 'duplicate-route', 'POST /k is mapped twice'],
  ["@GetMapping('/t/:id') t() {}", 'invalid-mapping', 'write {id} for :id'],
  ["@GetMapping('/u/{id') u() {}", 'invalid-mapping', 'is written {name}'],
  ["@GetMapping('/v/{a}/{a}') v() {}", 'invalid-mapping', '{a} twice'],
  ["@GetMapping('/w/**/x') w() {}", 'invalid-mapping', 'the last segment'],
  ["@GetMapping('/x/{a:(}') x() {}", 'invalid-mapping', 'regular expression'],
  ["@GetMapping('/y?a=1') y() {}", 'invalid-mapping', 'cannot hold "?"'],
  ["@GetMapping('/z') z(body: RequestBody<Point>) {}", 'invalid-mapping', 'GET request has no body'],
  ["@PostMapping('/A') A(a: RequestPart, b: RequestBody<Point>) {}", 'invalid-mapping', 'taken twice'],
  ["@GetMapping('/B') @ResponseStatus(99) B() {}", 'invalid-mapping', '99 is not a status'],
  ["@GetMapping({ path: '/C', produces: 'json' }) C() {}", 'invalid-mapping', 'not a media type'],
  ["@GetMapping('/D') #D() {}", 'invalid-mapping', 'a plain name'],
  ["@GetMapping('/E') @CrossOrigin({ allowCredentials: true }) E() {}", 'invalid-cors', 'a list of origins'],
  ["@GetMapping('/F') @CrossOrigin('shop.example') F() {}", 'invalid-cors', 'is not an origin'],
  ['@ExceptionHandler() G(error: Point) {}', 'invalid-exception-handler', 'class of the errors'],
  [
    '@ExceptionHandler() H(error: Refusal, id: RequestParam) {}',
    'invalid-exception-handler',
    'cannot take input',
  ],
  ['@ExceptionHandler() I(error: TypeError | Refusal) {}', 'invalid-exception-handler', 'H handles it too'],
  [
    "@PostMapping('/L') L(prices: RequestBody<Money[]>) {}",
    'unconvertible-parameter',
    'Money declares fields in its constructor',
  ],
  ["@GetMapping('/M') M(price: RequestParam<Money>) {}", 'unconvertible-parameter', 'in its constructor'],
  [
    "@PostMapping('/N') N(body: RequestBody<Labelled>) {}",
    'unconvertible-parameter',
    'converted to Labelled',
  ],
  ['@ResponseStatus(409) O(error: RangeError) {}', 'invalid-mapping', 'but no mapping'],
];

const CLASSES = [
  ["@Service() class Plain { @GetMapping('/J') J() {} }", 'invalid-mapping', '@RestController()'],
  [
    '@Service() class Helper { @ExceptionHandler() K(error: Error) {} }',
    'invalid-exception-handler',
    '@ControllerAdvice()',
  ],
  [
    "@Service() @EnableOpenApi({ file: '../api.json' }) class Docs {}",
    'invalid-openapi',
    'inside the output folder',
  ],
  ["@Service() @EnableStaticFiles({ path: '/{a}' }) class Site {}", 'invalid-mapping', 'a plain path'],
  ["@RestController('/users') class Users {}", 'invalid-mapping', "@RequestMapping('/users')"],
];

test('one build reports every mistake, each on its own line', () => {
  const linesOf = (cases) => cases.map(([line]) => line).join('\n');
  const app = webApp(
    `${TYPES}\n@RestController() class Faults {\n${linesOf(MEMBERS)}\n}\n${linesOf(CLASSES)}`,
  );
  const { status, stderr } = app.cli('check');
  const lines = app.read('src/main.ts').split('\n');
  const reports = stderr.split(/^(?=\S+:\d+:\d+ error)/m).map((report) => {
    const [, line, code] = /^src\/main.ts:(\d+):\d+ error\[(.*?)\]/.exec(report) ?? [];
    // Less the excerpt, which holds any word of the source.
    return [lines[line - 1], code, report.replace(/^ +\d* \|.*/gm, '')];
  });
  expect(status).toBe(1);
  expect(reports).toEqual(
    [...MEMBERS, ...CLASSES].map(([line, code, words]) => [line, code, expect.stringContaining(words)]),
  );
});
