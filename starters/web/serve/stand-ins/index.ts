/** Lets filters run without Node's fetch classes. It ships only where the build has found a filter that can. */
import type { PlainRequest } from '../../hosts/dispatcher.js';
import type { StandIns } from '../route-table.js';
import { RequestStandIn } from './request.js';
import { ResponseStandIn } from './response.js';

/** `names` are of the classes whose `filter` reads no more of a request than its method, URL and headers. */
export function standIns(names: readonly string[]): StandIns {
  return {
    // What a test has put in a filter's place, or an interceptor around it, may read anything.
    suit: (filter) => names.includes(filter.constructor?.name) && !Object.hasOwn(filter, 'filter'),
    request: requestOf,
    response: (plain) => new ResponseStandIn(plain) as unknown as Response,
    answerOf: ResponseStandIn.answerOf,
  };
}

function requestOf(plain: PlainRequest): PlainRequest | undefined {
  const url = plain.exactUrl();
  return url === undefined ? undefined : new RequestStandIn(plain, url);
}
