import { runDay } from './day';

export default {
  async fetch(_request: Request, bindings: Record<string, unknown>): Promise<Response> {
    return new Response(await runDay(bindings));
  },
};
