import { Application, Bean, run } from 'prewire';
import {
  DeleteMapping,
  GetMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  ResponseStatus,
  ResponseStatusError,
  RestController,
  WebServer,
  type Integer,
  type PathVariable,
  type RequestBody,
  type RequestHeader,
  type RequestParam,
} from 'prewire/web';
import { Store, type NewProduct } from './store';

@RestController()
export class Site {
  @GetMapping('/hello')
  hello() {
    return 'hello';
  }

  @GetMapping('/status')
  status() {
    return { up: true };
  }

  @GetMapping('/me')
  me(user: RequestHeader<string, 'x-user'>) {
    return { user };
  }

  @GetMapping('/search')
  search(q: RequestParam, page: RequestParam<Integer> = 1) {
    return { q, page };
  }
}

@RestController()
@RequestMapping('/products')
export class Products {
  constructor(private store: Store) {}

  @GetMapping()
  list(limit: RequestParam<Integer> = 10) {
    return this.store.list(limit);
  }

  @GetMapping('/{id}')
  find(id: PathVariable<Integer>) {
    return this.store.find(id) ?? new ResponseStatusError(404);
  }

  @GetMapping('/{id}/reviews/{review}')
  review(id: PathVariable<Integer>, review: PathVariable) {
    return { id, review };
  }

  @PostMapping()
  @ResponseStatus(201)
  add(product: RequestBody<NewProduct>) {
    return this.store.save(50, product);
  }

  @PutMapping('/{id}')
  replace(id: PathVariable<Integer>, product: RequestBody<NewProduct>) {
    return this.store.save(id, product);
  }

  @DeleteMapping('/{id}')
  remove(id: PathVariable<Integer>) {
    this.store.find(id);
  }
}

@Application()
class App {
  @Bean()
  store(): Store {
    return new Store();
  }
}

const context = await run(App, { properties: { 'server.address': '127.0.0.1', 'server.port': 0 } });
export const port = context.get(WebServer).port;
