import type { Description } from '../../compiler/report/description.js';
import { diagramsOf, type Box, type Diagram, type Line } from './diagram.js';

export function renderMermaid(description: Description): string {
  const diagrams = diagramsOf(description);
  const unused = diagrams.flatMap(({ boxes }) => boxes.filter(({ kind }) => kind === 'unused'));
  const statements = [
    ...diagrams.flatMap(diagrams.length > 1 ? subgraph : contents),
    ...(unused.length > 0
      ? [
          'classDef unused stroke-dasharray:4 4,opacity:0.6',
          `class ${unused.map(({ id }) => id).join(',')} unused`,
        ]
      : []),
  ];
  return `${['flowchart LR', ...statements].join('\n  ')}\n`;
}

function subgraph(diagram: Diagram): string[] {
  const inside = ['direction LR', ...contents(diagram)].map((statement) => `  ${statement}`);
  return [`subgraph ${diagram.id}["${escape(diagram.title)}"]`, ...inside, 'end'];
}

function contents({ boxes, lines }: Diagram): string[] {
  return [...boxes.map(node), ...lines.map(edge)];
}

function node({ id, kind, lines }: Box): string {
  const label = `"${lines.map(escape).join('<br>')}"`;
  return kind === 'entry' ? `${id}([${label}])` : `${id}[${label}]`;
}

function edge({ from, to, dashed, caption }: Line): string {
  return `${from} ${dashed ? '-.->' : '-->'}${caption && `|"${escape(caption)}"|`} ${to}`;
}

/**
 * Even between quotes Mermaid looks for HTML, Markdown, formulas, icons and the word `direction`, so all but
 * the plainest characters become its numeric entities.
 */
function escape(text: string): string {
  return text.replace(
    /[^\p{Letter}\p{Number} .,/=()@-]|(?<=direction) |^[^\p{Letter}]/gu,
    (character) => `#${character.codePointAt(0)};`,
  );
}
