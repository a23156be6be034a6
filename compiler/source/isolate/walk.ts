import type { Node } from '@swc/core';

/** Visits every node under `root`, in no set order. `visit` returns false to pass over a node's children. */
export function walk(root: object, visit: (node: Node) => boolean): void {
  const stack: object[] = [root];
  for (let item = stack.pop(); item; item = stack.pop()) {
    if ('type' in item && !visit(item as Node)) continue;
    for (const [key, child] of Object.entries(item)) {
      if (key !== 'span' && typeof child === 'object' && child !== null) stack.push(child);
    }
  }
}
