// The router against a plain search of the routes, with segments that look like patterns or like members of objects.
import { expect, test } from 'vitest';
import { bySpecificity, parsePath } from '../../../dist/starters/web/compile/paths.js';
import { pathVariable } from '../../../dist/starters/web/read/sources.js';
import { Router } from '../../../dist/starters/web/serve/router.js';
import { createRandom } from '../../support/random.js';

const WORDS = ['a', 'b', 'a.b', 'a:b', '@1', 'a|b', '$', '(a)', 'é', '12', 'a-b', 'constructor', '__proto__'];

/** How each kind of segment is written, and the variables that it takes from a request's segment. */
const KINDS = [
  ...WORDS.map((word) => ({ write: () => word, take: (text) => text === word && [] })),
  ...Array(5).fill({ write: (n) => `{x${n}}`, take: (text) => text !== '' && [text] }),
  { write: (n) => `{x${n}:\\d{2}}`, take: (text) => text === '12' && [text] },
  { write: (n) => `{x${n}}-{y${n}}`, take: (text) => text === 'a-b' && ['a', 'b'] },
];

function randomRoute(random) {
  const kinds = Array.from({ length: 1 + random.int(3) }, () => random.pick(KINDS));
  const hasRest = random.chance(0.15);
  const text = kinds.map((kind, index) => `/${kind.write(index)}`).join('') + (hasRest ? '/{*rest}' : '');
  return { kinds, hasRest, path: parsePath(text) };
}

function variablesOf({ kinds, hasRest }, segments) {
  if (hasRest ? segments.length < kinds.length : segments.length !== kinds.length) return undefined;
  const taken = kinds.map((kind, index) => kind.take(segments[index]));
  const rest = segments.slice(kinds.length).map((text) => `/${text}`);
  return taken.includes(false) ? undefined : [...taken.flat(), ...(hasRest ? [rest.join('')] : [])];
}

test('a request goes to the first route that a plain comparison of segments finds', () => {
  const random = createRandom(8);
  let matches = 0;
  for (let round = 0; round < 400; round++) {
    const made = Array.from({ length: 1 + random.int(8) }, () => randomRoute(random));
    const routes = [...new Map(made.map((route) => [route.path.identity, route])).values()];
    routes.sort((a, b) => bySpecificity(a.path, b.path));
    const router = new Router(routes.map(({ path }) => ({ ...path, route: { method: 'GET' } })));
    for (let request = 0; request < 60; request++) {
      const segments = Array.from({ length: 1 + random.int(4) }, () => random.pick([...WORDS, '']));
      const wanted = routes.find((route) => variablesOf(route, segments));
      const match = router.find('GET', `/${segments.join('/')}`);
      const found = match && [
        match.endpoint.text,
        match.endpoint.variables.map((_, index) => pathVariable({ match }, `v${index}`)),
      ];
      const expected = wanted && [wanted.path.text, variablesOf(wanted, segments)];
      expect(found, `/${segments.join('/')} in ${routes.map(({ path }) => path.text)}`).toEqual(expected);
      if (wanted) matches++;
    }
  }
  expect(matches).toBeGreaterThan(2000);
});

test('the more specific path is tried first', () => {
  const ordered = ['/a/b/c', '/{x}/b/c', '/a/{x:\\d+}/{y}', '/a/{x}/{y}', '/a/b/**', '/a/{*rest}', '/**'];
  const sorted = ordered.toReversed().map(parsePath).sort(bySpecificity);
  expect(sorted.map(({ text }) => text)).toEqual(ordered);
});
