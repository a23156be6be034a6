import { Component, type Value } from 'prewire';
import { ResponseStatusError, type WebExchange, type WebFilter } from 'prewire/web';
import { userOf } from './tokens';

@Component()
export class TokenFilter implements WebFilter {
  readonly excludePaths = ['/health'];

  constructor(private secret: Value<'${jwt.secret}'>) {}

  async filter({ request, attributes }: WebExchange, next: () => Promise<Response>): Promise<Response> {
    const user = await userOf(request.headers.get('authorization'), this.secret);
    if (!user) throw new ResponseStatusError(401);
    attributes.set('user', user);
    return next();
  }
}
