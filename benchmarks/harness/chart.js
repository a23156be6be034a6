// Bar charts of tables, one below the other in one SVG.
import { formatCell } from './tables.js';

const WIDTH = 800;
const LABELS = 270;
const LONGEST_BAR = 450;
const ROW = 22;

/** Draws the column that each table names in `chart`. Every table has its own scale, which starts at zero. */
export function renderChart(tables) {
  const shapes = [];
  let y = 6;
  for (const { title, columns, rows, chart } of tables) {
    const column = columns.findIndex(({ heading }) => heading === chart);
    const bars = rows.filter((row) => typeof row[column] === 'number');
    const scale = LONGEST_BAR / Math.max(...bars.map((row) => row[column]));
    shapes.push(`<text x="12" y="${(y += ROW)}" font-weight="bold">${escape(`${title}: ${chart}`)}</text>`);
    for (const row of bars) {
      y += ROW;
      const length = Math.max(1, Math.round(row[column] * scale));
      const colour = /prewire|aot-build/.test(row[0]) ? '#1f6feb' : '#9aa4af';
      shapes.push(
        `<text x="${LABELS - 8}" y="${y}" text-anchor="end">${escape(formatCell(row[0]))}</text>`,
        `<rect x="${LABELS}" y="${y - 12}" width="${length}" height="15" fill="${colour}"/>`,
        `<text x="${LABELS + length + 6}" y="${y}">${formatCell(row[column], columns[column].digits)}</text>`,
      );
    }
    y += ROW;
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y}" viewBox="0 0 ${WIDTH} ${y}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">
<rect width="${WIDTH}" height="${y}" fill="#fff"/>
${shapes.join('\n')}
</svg>
`;
}

function escape(text) {
  return text.replaceAll('`', '').replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
