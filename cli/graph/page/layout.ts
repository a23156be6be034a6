/** Where boxes and lines go. The only file that knows the layout library. */
import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from '@dagrejs/dagre';

export type { Point };

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Its point is its centre. */
export type Rectangle = Point & Size;

/** Between two different boxes, by their positions. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly caption: Size | undefined;
}

export interface Layout extends Size {
  readonly boxes: readonly Rectangle[];
  readonly routes: readonly { readonly path: string; readonly caption: Point }[];
}

/** The axis along which the arrows run. */
export type Axis = 'x' | 'y';

const SETTINGS: Readonly<Record<Axis, GraphLabel>> = {
  x: { rankdir: 'LR', nodesep: 14, edgesep: 10, ranksep: 48, marginx: 40, marginy: 16 },
  y: { rankdir: 'TB', nodesep: 14, edgesep: 10, ranksep: 40, marginx: 16, marginy: 16 },
};

export function arrange(sizes: readonly Size[], links: readonly Link[], axis: Axis): Layout {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>().setGraph({ ...SETTINGS[axis] });
  for (const [index, size] of sizes.entries()) graph.setNode(`b${index}`, { ...size });
  for (const { from, to, caption } of links)
    graph.setEdge(`b${from}`, `b${to}`, { ...caption, labelpos: 'c' });
  layout(graph);

  const boxes = sizes.map((_, index) => graph.node(`b${index}`) as Rectangle);
  const routes = links.map(({ from, to }) => {
    const { points = [], x = 0, y = 0 } = graph.edge(`b${from}`, `b${to}`);
    const bends = points.slice(1, -1);
    const [start, end] = [side(boxes[from]!, bends[0]!, axis), side(boxes[to]!, bends.at(-1)!, axis)];
    return { path: curve(start, bends, end, axis), caption: { x, y } };
  });
  return { width: graph.graph().width!, height: graph.graph().height!, boxes, routes };
}

/** The middle of the side that faces a point. The library's own ends are on any side, so lines cross boxes. */
function side(box: Rectangle, towards: Point, axis: Axis): Point {
  const half = (axis === 'x' ? box.width : box.height) / 2;
  return { x: box.x, y: box.y, [axis]: box[axis] + Math.sign(towards[axis] - box[axis]) * half };
}

/** A B-spline, which meets both boxes squarely and follows the bends without their corners. */
function curve(start: Point, bends: readonly Point[], end: Point, axis: Axis): string {
  const lead = (tip: Point, bend: Point): Point => ({
    ...tip,
    [axis]: tip[axis] + (bend[axis] - tip[axis]) * 0.7,
  });
  const controls = [lead(start, bends[0]!), ...bends, lead(end, bends.at(-1)!)];
  const pieces = controls.map(({ x, y }, index) => {
    const next = controls[index + 1];
    return `Q${x} ${y} ${next ? `${(x + next.x) / 2} ${(y + next.y) / 2}` : `${end.x} ${end.y}`}`;
  });
  return `M${start.x} ${start.y}${pieces.join('')}`;
}
