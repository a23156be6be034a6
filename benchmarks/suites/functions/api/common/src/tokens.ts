import { jwtVerify } from 'jose';

/** Undefined unless the header holds a valid token. */
export async function userOf(header: string | null | undefined, secret: string): Promise<string | undefined> {
  const token = /^Bearer (.+)$/.exec(header ?? '')?.[1] ?? '';
  const verifying = jwtVerify(token, new TextEncoder().encode(secret), { algorithms: ['HS256'] });
  return (await verifying.catch(() => undefined))?.payload.sub;
}
