import { RegExpRouter } from 'hono/router/reg-exp-router';
import { SmartRouter } from 'hono/router/smart-router';
import { TrieRouter } from 'hono/router/trie-router';
import type { Endpoint } from './route-table.js';

export interface Match {
  readonly endpoint: Endpoint;
  /** Each variable's text, or with `texts` its index there. */
  readonly variables: Readonly<Record<string, string | number | undefined>>;
  readonly texts?: readonly string[] | undefined;
}

export class Router {
  private readonly router = new SmartRouter<Endpoint>({ routers: [new RegExpRouter(), new TrieRouter()] });
  private readonly methods = new Set<string>();

  constructor(endpoints: readonly Endpoint[]) {
    for (const endpoint of endpoints) {
      this.router.add(endpoint.route.method, endpoint.pattern, endpoint);
      this.methods.add(endpoint.route.method);
    }
  }

  find(method: string, path: string): Match | undefined {
    const [candidates, texts] = this.router.match(method === 'HEAD' ? 'GET' : method, path);
    for (const [endpoint, variables] of candidates) {
      if (!endpoint.guard) return { endpoint, variables, texts };
      const found = endpoint.guard.exec(path);
      if (found) return { endpoint, variables: found.groups ?? {}, texts: undefined };
    }
    return undefined;
  }

  /** For the `Allow` header. Empty when no route has this path. */
  methodsOf(path: string): string[] {
    const own = [...this.methods].filter((method) => this.find(method, path)).sort();
    const all = own.flatMap((method) => (method === 'GET' ? ['GET', 'HEAD'] : method));
    return own.length === 0 || own.includes('OPTIONS') ? all : [...all, 'OPTIONS'];
  }
}
