import { expect, test } from 'vitest';
import { parseSql } from '../../../dist/starters/sql/mappers/parse.js';
import { splitScript } from '../../../dist/starters/sql/scripts/split.js';
import { createRandom } from '../../support/random.js';

const TRICKY = ['#{x}', ';', "'", '"', '\\', '--', '$$', '$1', '${y}', '(', ')', '\n', 'é', 'returning '];

/** Text that must hide whatever is inside it. */
function hiding(random) {
  const inside = Array.from({ length: random.int(6) }, () => random.pick(TRICKY)).join('');
  return random.pick([
    `'${inside.replaceAll("'", "''")}'`,
    `E'${inside.replaceAll('\\', '\\\\').replaceAll("'", () => random.pick(["\\'", "''"]))}'`,
    `"${inside.replaceAll('"', '""')}"`,
    `$tag$ ${inside} $tag$`,
    `/* ${inside} /* ${inside} */ ${inside} */ 1`,
    `-- ${inside.replaceAll('\n', ' ')}\n1`,
  ]);
}

test('only parameters outside strings, names and comments are numbered', () => {
  for (let seed = 0; seed < 500; seed++) {
    const random = createRandom(seed);
    const [a, b, c] = [hiding(random), hiding(random), hiding(random)];
    const statement = (one, two) => `select ${a}, ${one}, ${b}, (${two}), price$1, ${c}, ${one}`;
    expect(parseSql(statement('#{one}', '#{two.field}')), `seed ${seed}`).toMatchObject({
      text: statement('$1', '$2'),
      parameters: [{ path: 'one' }, { path: 'two.field' }],
      returning: false,
      problems: [],
    });
  }
});

test('a script splits into the statements that it was made of, each with its line', () => {
  for (let seed = 0; seed < 500; seed++) {
    const random = createRandom(seed);
    let script = '';
    const statements = Array.from({ length: 4 }, () => {
      script += random.pick(['', '\r\n', ';', '-- a; b\n', '/* ; */ ']);
      const text = random.pick([
        `select ${hiding(random)}`,
        'create rule r as on insert to t do (select 1; select 2)',
      ]);
      const line = script.split('\n').length;
      script += `${text};`;
      return ['data.sql', line, text];
    });
    expect(splitScript('data.sql', script), `seed ${seed}`).toEqual({ statements, problems: [] });
  }
});
