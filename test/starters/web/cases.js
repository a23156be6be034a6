// Short ways to write a request, and what its answer must be.
import { expect } from 'vitest';

export const JSON_TYPE = { 'content-type': 'application/json' };
export const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const PROBLEM_TYPE = { 'content-type': 'application/problem+json' };

export const post = (body, headers = JSON_TYPE) => ({ method: 'POST', headers, body });
export const json = (value, method = 'POST') => ({ ...post(JSON.stringify(value)), method });
export const ok = (body, headers) => ({ status: 200, body, headers });
export const problem = (status, members, headers) => ({
  status,
  body: expect.objectContaining({ status, ...members }),
  headers: { ...PROBLEM_TYPE, ...headers },
});
/** Each error is `in field: message`. */
export const invalid = (...errors) =>
  problem(400, {
    errors: errors.map((error) => {
      const [, source, field, message] = /^(\w+) ?(.*?): (.*)/.exec(error);
      return { in: source, field, message: expect.stringContaining(message) };
    }),
  });

export function form(...entries) {
  const body = new FormData();
  for (const entry of entries) body.append(...entry);
  return { method: 'POST', body };
}

/** With no declared length. */
export function chunked(text, headers = JSON_TYPE) {
  return { ...post(new Blob([text]).stream(), headers), duplex: 'half' };
}

export function nested(levels, wrap, innermost) {
  return levels === 0 ? innermost : wrap(nested(levels - 1, wrap, innermost));
}

export const preflight = (origin, method) => ({
  method: 'OPTIONS',
  headers: { origin, 'access-control-request-method': method, 'access-control-request-headers': 'x-user' },
});

async function bodyOf(response) {
  const type = response.headers.get('content-type') ?? '';
  if (type.includes('octet-stream')) return [...new Uint8Array(await response.arrayBuffer())];
  const content = await response.text();
  return content && type.includes('json') ? JSON.parse(content) : content;
}

/** Each case is a path, perhaps the options of `fetch`, and what is expected of the answer. */
export async function expectAnswers(send, cases) {
  for (const [path, ...rest] of cases) {
    const { status, body = expect.anything(), headers = {} } = rest.pop();
    const response = await send(path, rest[0]);
    const names = Object.keys(headers);
    const answer = {
      status: response.status,
      body: await bodyOf(response),
      headers: Object.fromEntries(names.map((name) => [name, response.headers.get(name)])),
    };
    expect.soft(answer, `${rest[0]?.method ?? 'GET'} ${path}`).toEqual({ status, body, headers });
  }
}
