/** What the build generates from the controllers. */
import type { Class, Environment } from 'prewire';
import type { WebFilter } from '../api/exchange.js';
import type { Route, Routes } from '../api/routes.js';
import type { Answer, PlainRequest, PlainResponse } from '../hosts/dispatcher.js';
import type { Exchange } from './exchange.js';

/** How a method's result is sent. */
export interface Reply {
  readonly status?: number;
  readonly produces?: string;
}

export interface Endpoint extends Reply {
  readonly route: Route;
  /** For the router, with the variables named `v0`, `v1` and so on. */
  readonly pattern: string;
  /** For a path that says more than the pattern can. Its groups are the variables. */
  readonly guard?: RegExp;
  /** Reads the arguments and calls the controller. */
  readonly call: (exchange: Exchange) => unknown;
  /** The controller's own. */
  readonly handlers?: readonly ErrorHandler[];
  readonly cors?: CorsPolicy;
  readonly takesUploads?: boolean;
  /** Its method, or a handler of its errors, needs more than a `PlainRequest`. */
  readonly needsRequest?: boolean;
}

export interface ErrorHandler extends Reply {
  readonly errors: readonly Class[];
  readonly call: (exchange: Exchange, error: unknown) => unknown;
}

/** Answers a preflight, or adds its headers to what `next` gives. */
export type CorsPolicy = (exchange: Exchange, next: () => Promise<Response>) => Promise<Response>;

/** Gives undefined to pass. */
export type Fallback = (exchange: Exchange) => Promise<Response | undefined>;

/** What filters get on the shortcut, in place of a `Request` and a `Response`. */
export interface StandIns {
  suit(filter: WebFilter): boolean;
  /** Undefined for a request that only the real class can judge. */
  request(plain: PlainRequest): PlainRequest | undefined;
  response(plain: PlainResponse): Response;
  /** Undefined for what is no stand-in. */
  answerOf(response: unknown): Answer | undefined;
}

export interface Mappings {
  /** The most specific path first. */
  readonly endpoints: readonly Endpoint[];
  /** The handlers of each `@ControllerAdvice`, in order. */
  readonly advice?: readonly (readonly ErrorHandler[])[];
  /** For requests that no route takes. */
  readonly cors?: CorsPolicy;
  readonly fallbacks?: readonly Fallback[];
  readonly standIns?: StandIns;
}

export class RouteTable {
  readonly mappings: Mappings;

  constructor(
    create: (routes: readonly Route[], environment: Environment) => Mappings,
    readonly hasRequestBeans: boolean,
    routes: Routes,
    environment: Environment,
  ) {
    this.mappings = create(routes.all, environment);
  }
}
