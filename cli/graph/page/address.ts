/** What is shown is kept after the `#` of the address, so that Back, reloading and a link all work. */
import type { ApplicationDescription } from '../../../compiler/report/description.js';
import { handlersOf, isBean, nameOf, Scene, type Item } from './scene.js';

export interface Address {
  readonly scene: Scene;
  readonly item: Item | undefined;
}

/** An address from an older page may name what is gone. That part is passed over. */
export function readAddress(applications: readonly ApplicationDescription[]): Address {
  const parts = new URLSearchParams(location.hash.slice(1));
  const application = applications[Number(parts.get('application'))] ?? applications[0]!;
  const scene = new Scene(application, handlersOf(application)[Number(parts.get('slice') ?? -1)]);
  return { scene, item: scene.items.find((item) => parts.get(kindOf(item)) === nameOf(item)) };
}

export function writeAddress(
  applications: readonly ApplicationDescription[],
  { scene, item }: Address,
): void {
  const parts = new URLSearchParams();
  if (applications.length > 1) parts.set('application', String(applications.indexOf(scene.application)));
  if (scene.handler) parts.set('slice', String(scene.handlers.indexOf(scene.handler)));
  if (item) parts.set(kindOf(item), nameOf(item));
  if (location.hash.slice(1) !== String(parts)) history.pushState(undefined, '', `#${parts}`);
}

function kindOf(item: Item): string {
  return isBean(item) ? 'bean' : 'rejected';
}
