import { BadRequest, json, type HttpResult } from './http';

/** A plain function, since a standalone context runs no interceptors or filters. */
export async function answeringBadRequests(work: () => Promise<HttpResult>): Promise<HttpResult> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof BadRequest) return json(400, { error: error.message });
    throw error;
  }
}
