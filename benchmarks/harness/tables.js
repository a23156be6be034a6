// A suite's results as Markdown. README.md describes their shape.

/** The first column is set left and the others, which hold figures, right. */
export function renderTable({ columns, rows, notes = [] }) {
  const headings = columns.map(({ heading }) => heading);
  const texts = rows.map((row) => row.map((cell, column) => formatCell(cell, columns[column].digits)));
  const widths = headings.map((_, column) =>
    Math.max(3, ...[headings, ...texts].map((row) => row[column].length)),
  );
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  const lines = [headings, rule, ...texts].map((row) => `| ${row.map(pad).join(' | ')} |`);
  return [lines.join('\n'), ...notes].join('\n\n');
}

export function targetTable(targets) {
  return {
    title: 'Targets',
    columns: ['measure', 'target', 'measured', 'met'].map((heading) => ({ heading })),
    rows: targets.map(({ measure, value, atMost, atLeast, unit = '×', digits = 2 }) => {
      const figure = (number) => formatCell(number, digits) + (unit === '×' ? unit : ` ${unit}`);
      const isCeiling = atMost !== undefined;
      const isMet = isCeiling ? value <= atMost : value >= atLeast;
      const target = isCeiling ? `≤ ${figure(atMost)}` : `≥ ${figure(atLeast)}`;
      return [measure, target, figure(value), isMet ? 'yes' : 'no'];
    }),
  };
}

export function formatCell(cell, digits = 0) {
  if (typeof cell !== 'number') return (cell ?? '').replaceAll('|', '\\|');
  return cell.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}
