/** Runs in the build: which endpoints there are. One that is not exposed is not in the bundle. */
import { annotation, Conditional, type Decorator } from 'prewire';
import type { Annotated, BuildContext, Condition } from 'prewire/build';
import { Hidden, RequestMapping, RestController } from '../web/api/annotations.js';

export const ENDPOINTS: readonly string[] = [
  'health',
  'info',
  'beans',
  'conditions',
  'env',
  'configprops',
  'mappings',
  'prometheus',
];
export const EXPOSURE = 'management.endpoints.web.exposure';
const BASE_PATH = '${management.endpoints.web.base-path:/actuator}';

/** Written as a list or as text with commas. Undefined when it is not set. */
export function listed({ environment }: BuildContext, list: 'include' | 'exclude'): string[] | undefined {
  const key = `${EXPOSURE}.${list}`;
  const items = environment.get(key)?.split(',') ?? [];
  if (items.length === 0) {
    for (let item; (item = environment.get(`${key}[${items.length}]`)) !== undefined;) items.push(item);
  }
  return items.length > 0 ? items.map((item) => item.trim().toLowerCase()).filter(Boolean) : undefined;
}

export class OnExposedEndpoint implements Condition {
  matches(context: BuildContext, target: Annotated): { match: boolean; message: string } {
    const [id] = target.argumentsOf(ConditionalOnExposed)!;
    const has = (names: string[]): boolean => names.includes(id) || names.includes('*');
    if (has(listed(context, 'exclude') ?? []))
      return { match: false, message: `${EXPOSURE}.exclude has ${id}` };
    const match = has(listed(context, 'include') ?? ['health']);
    return { match, message: `${EXPOSURE}.include ${match ? 'has' : 'lacks'} ${id}` };
  }
}

export const ConditionalOnExposed: (id: string) => Decorator = annotation((_id: string) => [
  Conditional(OnExposedEndpoint),
]);

/** A controller at `/actuator/<id>`. */
export const Endpoint: (id: string) => Decorator = annotation((id: string) => [
  RestController(`${id}ActuatorEndpoint`),
  RequestMapping(`${BASE_PATH}/${id}`),
  Hidden(),
  ConditionalOnExposed(id),
]);
