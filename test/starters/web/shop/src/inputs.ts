import {
  CrossOrigin,
  GetMapping,
  Hidden,
  PostMapping,
  RequestMapping,
  RestController,
  WebExchange,
  type CookieValue,
  type PathVariable,
  type RequestBody,
  type RequestHeader,
  type RequestParam,
  type RequestPart,
  type Valid,
} from 'prewire/web';
import * as v from 'valibot';
import { z } from 'zod';

const Address = z.object({ city: z.string().min(1) }).meta({ id: 'Address' });
const Customer = z.object({
  email: z.email().refine(async (email) => !email.startsWith('taken'), 'is taken'),
  addresses: z.array(Address).default([]),
  get friend() {
    return Customer.optional();
  },
});
const Paging = z.object({ page: z.int().min(1).default(1), exact: z.boolean().optional() });
const Even = v.pipe(v.number(), v.multipleOf(2, 'must be even'));

type Tree = { left: Tree | null; a: number } | { left: Tree | null; b?: number };

@RestController()
export class Inputs {
  @GetMapping('/text')
  text(
    n: RequestParam<number>,
    flag: RequestParam<boolean> = false,
    big?: RequestParam<bigint>,
    since?: RequestParam<Date>,
    tags?: RequestParam<string[], 'tag'>,
    size?: RequestParam<number | 'auto'>,
  ) {
    return { n, flag, big, since, tags, size };
  }

  @GetMapping('/who')
  who(
    apiKey: RequestHeader,
    counts: RequestHeader<number[] | undefined, 'X-Counts'>,
    session: CookieValue | undefined,
  ) {
    return { apiKey, counts, session };
  }

  @PostMapping('/customers')
  register(customer: RequestBody<Valid<typeof Customer>>): Valid<typeof Customer> {
    return customer;
  }

  @GetMapping('/pages/{even}')
  pages(even: PathVariable<Valid<typeof Even, number>>, paging: RequestParam<Valid<typeof Paging>>) {
    return { even: even + 0, page: paging.page + 0, exact: paging.exact };
  }

  @PostMapping('/trees')
  @CrossOrigin()
  tree(tree: RequestBody<Tree>): boolean {
    return 'a' in tree;
  }

  @PostMapping('/uploads')
  async upload(photo: RequestPart, width: RequestPart<number> = 0, extras: RequestPart<File[]> = []) {
    const start = [...new Uint8Array(await photo.arrayBuffer()).slice(0, 4)];
    return { name: photo.name, size: photo.size, start, width, extras: extras.length };
  }

  @PostMapping('/login')
  login(form: RequestPart<{ user: string; remember?: boolean }>) {
    return form;
  }

  @PostMapping('/bytes')
  bytes(body: RequestBody<Uint8Array>): Uint8Array {
    return body.reverse();
  }

  @PostMapping({ path: '/notes', produces: 'text/markdown' })
  note(body: RequestBody<string>): string {
    return `# ${body}`;
  }

  @PostMapping('/raw')
  async raw(request: Request): Promise<number> {
    return (await request.text()).length;
  }

  @GetMapping(['/files/{name}.{extension}', '/files/{name:\\d{3}}', '/tree/{*name}'])
  file(name: PathVariable, extension?: PathVariable) {
    return { name, extension };
  }

  @RequestMapping({ path: "/it's:odd", method: ['GET', 'POST'] })
  @Hidden()
  odd({ route, host }: WebExchange) {
    return { route, hasHost: host.length > 0 };
  }
}
