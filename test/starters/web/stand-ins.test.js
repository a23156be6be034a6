// What filters get in place of Node's fetch classes, against those classes.
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { HeadersStandIn } from '../../../dist/starters/web/serve/stand-ins/headers.js';
import { ResponseStandIn } from '../../../dist/starters/web/serve/stand-ins/response.js';
import { toResponse } from '../../../dist/starters/web/serve/responses.js';
import { createRandom } from '../../support/random.js';

const NAMES = [
  'a',
  'A',
  'x-b',
  'Cookie',
  'Set-Cookie',
  'set-cookie',
  '__proto__',
  '10',
  '9',
  '',
  'a b',
  'é',
  7,
];
const VALUES = ['', 'v', 'a, b', ' padded\t', 'é', '€', 'a\nb', 'ends\n', 'a\0', '\x01', 12, undefined, null];

function outcomeOf(act) {
  try {
    return { value: act() };
  } catch (error) {
    return { error: error.name };
  }
}

function contentsOf(headers) {
  const visited = [];
  headers.forEach((value, name, self) => visited.push([name, value, self === headers]));
  const lists = [headers, headers.entries(), headers.keys(), headers.values(), new Headers(headers)];
  return [visited, headers.getSetCookie(), ...lists.map((list) => [...list])];
}

test.each(Array.from({ length: 40 }, (_, seed) => seed))('headers act as real ones do (seed %i)', (seed) => {
  const random = createRandom(seed);
  const sent = Array.from({ length: random.int(4) }, () => [random.pick(NAMES.slice(0, 6)), 'sent']);
  const request = { headers: new Headers(sent), rawHeaders: sent.flat() };
  const both = [new HeadersStandIn(request), new Headers(sent)];
  for (let step = 0; step < 40; step++) {
    const method = random.pick(['set', 'append', 'append', 'delete', 'get', 'has']);
    const args = [random.pick(NAMES), random.pick(VALUES)];
    const [own, real] = both.map((headers) => [
      outcomeOf(() => headers[method](...args)),
      contentsOf(headers),
    ]);
    expect(own, inspect([method, args])).toEqual(real);
  }
});

const JSON_ANSWER = { status: 201, headers: { 'content-type': 'application/json' }, text: '{"é":1}' };
const EMPTY_ANSWER = { status: 204, headers: undefined, cookies: ['a=1', 'b=2'], text: null };

const USES = {
  facts: (own) =>
    ['status', 'ok', 'statusText', 'type', 'url', 'redirected', 'bodyUsed'].map((key) => own[key]),
  classes: (own) => [own instanceof Response, own.headers instanceof Headers, own instanceof Map, `${own}`],
  text: async (own) => [await own.text(), own.bodyUsed],
  twice: async (own) => [await own.text(), await own.text()],
  json: (own) => own.json(),
  bytes: async (own) => [...(await own.bytes())],
  blob: async (own) => (await own.blob()).type,
  formData: (own) => own.formData(),
  stream: async (own) => own.body && [own.body === own.body, await new Response(own.body).text()],
  copy: async (own) => describe(new Response(own.body, own)),
  clone: async (own) => {
    const copy = own.clone();
    copy.headers.set('x-only', 'on the copy');
    return [await describe(copy), await describe(own)];
  },
  lateClone: async (own) => [own.body === null, await describe(own.clone()), await describe(own)],
};

async function describe(response) {
  return [response.status, [...response.headers], await response.text()];
}

test.each(Object.keys(USES))('a response acts as a real one does: %s', async (name) => {
  for (const answer of [JSON_ANSWER, EMPTY_ANSWER]) {
    const plain = { isPlain: true, ...answer };
    const attempt = (response) => Promise.resolve(USES[name](response)).catch((error) => error.name);
    expect(await attempt(new ResponseStandIn(plain))).toEqual(await attempt(toResponse(plain)));
  }
});

test('a response keeps its body and all of its headers after a look at the stream', async () => {
  const response = new ResponseStandIn({ isPlain: true, ...JSON_ANSWER });
  response.headers.append('set-cookie', 'before=1');
  expect(response.body).toBeInstanceOf(ReadableStream);
  response.headers.append('set-cookie', 'after=1');
  const sent = ResponseStandIn.answerOf(response);
  expect([sent.headers.getSetCookie(), await sent.text()]).toEqual([['before=1', 'after=1'], '{"é":1}']);
  expect(inspect(response)).toContain('after=1');
});
