import { Component, Order, PreDestroy, Scope } from 'prewire';
import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  ResponseEntity,
  ResponseStatusError,
  RestController,
  Routes,
  type PathVariable,
  type RequestAttribute,
  type WebExchange,
  type WebFilter,
} from 'prewire/web';
import { Discontinued, OutOfStock } from './orders.js';

@Component()
@Order(2)
export class Staff implements WebFilter {
  readonly paths = ['/staff/**', '/site/private/**'];
  readonly excludePaths = ['/staff/*/public'];

  async filter({ request, attributes }: WebExchange, next: () => Promise<Response>): Promise<Response> {
    const user = request.headers.get('x-user');
    if (!user) throw new ResponseStatusError(401, undefined, { headers: { 'www-authenticate': 'Basic' } });
    attributes.set('user', user);
    const response = await next();
    response.headers.append('x-trail', 'staff');
    return response;
  }
}

@Component()
@Order(1)
export class Trail implements WebFilter {
  readonly paths = ['/staff/**', '/away'];

  async filter({ route }: WebExchange, next: () => Promise<Response>): Promise<Response> {
    const response = await next();
    response.headers.append('x-trail', route?.handler ?? 'none');
    return response;
  }
}

@ControllerAdvice()
export class Advice {
  @ExceptionHandler()
  stock(error: OutOfStock | RangeError) {
    return new ResponseStatusError(422, `advice: ${error.message}`, { type: 'https://shop.example/stock' });
  }

  @ExceptionHandler()
  discontinued(_error: Discontinued) {
    return new ResponseEntity('discontinued', { status: 410 });
  }

  @ExceptionHandler()
  surprise(error: Error) {
    if (error.message === 'handled') return { surprise: true };
    throw error;
  }
}

const FAILURES: Record<string, unknown> = {
  stock: new OutOfStock('none left'),
  discontinued: new Discontinued(),
  handled: new Error('handled'),
  secret: new Error('the password is hunter2'),
  nothing: undefined,
};

@RestController()
export class Outputs {
  constructor(private routes: Routes) {}

  @GetMapping('/staff/{desk}/me') me(user: RequestAttribute<string>) {
    return user;
  }
  @GetMapping('/staff/{desk}/public') open(user?: RequestAttribute<string>) {
    return user ?? 'anyone';
  }
  @GetMapping('/fail/{kind}') async fail(kind: PathVariable) {
    throw FAILURES[kind];
  }
  @GetMapping('/away') away(): Response {
    return Response.redirect('https://shop.example/elsewhere', 302);
  }
  @GetMapping('/cookies') cookies() {
    const headers = new Headers({ 'set-cookie': 'a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT' });
    headers.append('set-cookie', 'b=2');
    return new ResponseEntity(undefined, { headers });
  }
  @GetMapping('/routes') list() {
    return this.routes.all.filter(({ path }) => path === '/away');
  }
}

@RestController()
export class Picky {
  @GetMapping('/picky') ask() {
    throw new TypeError();
  }
  @ExceptionHandler() explain(_error: TypeError, request: Request) {
    return request.clone().method;
  }
}

const visits = { begun: 0, ended: 0 };

@RestController()
@Scope('request')
export class Visit {
  private readonly number = ++visits.begun;

  @GetMapping('/visit') async show() {
    await new Promise((resolve) => setTimeout(resolve, 5));
    return { number: this.number, ended: visits.ended };
  }
  @PreDestroy() end() {
    visits.ended++;
  }
}
