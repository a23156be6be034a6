import type { Description } from '../../compiler/report/description.js';
import { diagramsOf, type Box, type Diagram, type Line } from './diagram.js';

const DEFAULTS = [
  'graph [rankdir=LR, fontname="Helvetica"];',
  'node [shape=box, style=rounded, fontname="Helvetica"];',
  'edge [fontname="Helvetica", fontsize=10];',
];

const LOOKS: Readonly<Record<Box['kind'], string>> = {
  bean: '',
  unused: ', style="rounded,dashed", color=gray50, fontcolor=gray50',
  entry: ', shape=ellipse',
};

export function renderDot(description: Description): string {
  const diagrams = diagramsOf(description);
  const statements = [...DEFAULTS, ...diagrams.flatMap(diagrams.length > 1 ? cluster : contents)];
  return `${['digraph beans {', ...statements].join('\n  ')}\n}\n`;
}

function cluster(diagram: Diagram): string[] {
  const inside = [`label=${label(diagram.title)};`, ...contents(diagram)].map(
    (statement) => `  ${statement}`,
  );
  return [`subgraph cluster_${diagram.id} {`, ...inside, '}'];
}

function contents({ boxes, lines }: Diagram): string[] {
  return [
    ...boxes.map(({ id, kind, lines }) => `${id} [label=${label(...lines)}${LOOKS[kind]}];`),
    ...lines.map(edge),
  ];
}

function edge({ from, to, dashed, caption }: Line): string {
  const attributes = [dashed && 'style=dashed', caption && `label=${label(caption)}`]
    .filter(Boolean)
    .join(', ');
  return `${from} -> ${to}${attributes && ` [${attributes}]`};`;
}

/** In a label Graphviz expands backslash sequences such as `\N`, and HTML entities. */
function label(...lines: readonly string[]): string {
  return `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}
