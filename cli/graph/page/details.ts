import type {
  BeanDescription,
  DependencyDescription,
  RejectedDescription,
} from '../../../compiler/report/description.js';
import { captionOf, farEnd, isInNoSlice, type Direction } from '../network.js';
import { counted, html, onClick, type Child } from './dom.js';
import { isBean, nameOf, type Item, type Scene, type Select } from './scene.js';

const MOST_NEEDED = 8;

export function detailsOf(scene: Scene, item: Item | undefined, select: Select): Child[] {
  if (item === undefined) return ofApplication(scene, select);
  return isBean(item) ? ofBean(scene, item, select) : ofRejected(scene, item);
}

function ofApplication({ application, network, handler }: Scene, select: Select): Child[] {
  const dependents = (bean: BeanDescription): number => network.arrowsOf(bean, 'dependents').length;
  const mostNeeded = network.beans
    .filter((bean) => dependents(bean) > 1)
    .sort((a, b) => dependents(b) - dependents(a))
    .slice(0, MOST_NEEDED);
  const starts = (handler ? [handler] : application.entryPoints).map(({ handler, slice, location }) =>
    slice
      ? row(`Handler ${handler}`, `${location} · ${counted(Object.keys(slice).length, 'bean')}`)
      : row('run', location),
  );
  return [
    html('h2', {}, application.root),
    facts({ Source: code(application.location) }),
    section('Started by', starts),
    section(
      'Switches',
      Object.entries(application.switches).map(([key, values]) =>
        row(key, values.map((value) => value || '(unset)').join(', ')),
      ),
    ),
    section(
      'Most needed',
      mostNeeded.map((bean) => row(link(bean, select), `by ${counted(dependents(bean), 'bean')}`)),
    ),
    html('p', { class: 'quiet' }, 'Choose a bean to see what it needs and what needs it.'),
  ];
}

function ofBean(scene: Scene, bean: BeanDescription, select: Select): Child[] {
  const { application, network } = scene;
  const neighbours = (title: string, direction: Direction): Child => {
    const arrows = network.arrowsOf(bean, direction);
    const rows = arrows.map((arrow) => row(link(farEnd(arrow, direction), select), ...notesOn(arrow.needs)));
    const all = network.reach(bean, direction).size;
    const tally = `${arrows.length}${all > arrows.length ? ` directly, ${all} in all` : ''}`;
    return section(`${title} · ${tally}`, rows.length > 0 ? rows : [row('', 'No bean')], direction);
  };
  const lookups = application.entryPoints.flatMap(({ lookups }) =>
    lookups.filter((need) => need.bean === bean.id),
  );
  const isDeferred = application.entryPoints.some(({ deferred }) => deferred.includes(bean.id));
  return [
    html('h2', {}, bean.id),
    facts({
      Type: code(bean.type),
      Method: bean.label.includes('#') && code(bean.label),
      Scope: [bean.scope, bean.lazy && 'built on first use', isDeferred && 'loaded on demand']
        .filter(Boolean)
        .join(', '),
      Source: code(bean.location),
      Origin: bean.origin,
      Aliases: bean.aliases.join(', '),
      Rank: (bean.primary && 'primary') || (bean.fallback && 'fallback'),
      'Only if': bean.when,
    }),
    section('Slices', slicesOf(scene, bean)),
    section('Conditions', conditionsOf(scene, bean, true)),
    neighbours('Needs', 'dependencies'),
    neighbours('Needed by', 'dependents'),
    section(
      'Looked up at',
      lookups.map(({ location }) => row(code(location))),
    ),
  ];
}

function ofRejected(scene: Scene, rejected: RejectedDescription): Child[] {
  const { label, name, location, reason, remedy, when } = rejected;
  return [
    html('h2', {}, label),
    html('p', { class: 'reason' }, `Rejected: ${reason}`),
    facts({ Name: name, Source: code(location), 'Only if': when, Remedy: remedy }),
    section('Conditions', conditionsOf(scene, rejected, false)),
  ];
}

function slicesOf({ application, handlers }: Scene, bean: BeanDescription): HTMLElement[] {
  if (isInNoSlice(application, bean)) return [row('', 'No handler needs it, so it is in no bundle')];
  return handlers.flatMap(({ handler, slice = {} }) =>
    Object.hasOwn(slice, bean.id) ? [row(handler, slice[bean.id])] : [],
  );
}

function conditionsOf({ application }: Scene, { label, location }: Item, matched: boolean): HTMLElement[] {
  return application.conditions
    .filter((own) => own.label === label && own.location === location && own.match === matched)
    .flatMap(({ outcomes, when }) =>
      outcomes.map(({ match, message }) => row(`${match ? '✓' : '✗'} ${message}`, when && `if ${when}`)),
    );
}

function notesOn(needs: readonly DependencyDescription[]): string[] {
  const notes = needs.flatMap((need) => [
    [captionOf([need]), need.location].filter(Boolean).join(' · '),
    ...(need.beat?.length ? [`chosen over ${need.beat.join(', ')}: ${need.rule}`] : []),
  ]);
  return [...new Set(notes)];
}

function facts(entries: Readonly<Record<string, Child>>): HTMLElement {
  const given = Object.entries(entries).filter(([, value]) => value);
  return html('dl', {}, ...given.flatMap(([term, value]) => [html('dt', {}, term), html('dd', {}, value)]));
}

function section(title: string, rows: readonly HTMLElement[], kind = ''): Child {
  return rows.length > 0 && html('section', { class: kind }, html('h3', {}, title), html('ul', {}, ...rows));
}

function row(head: Child, ...notes: (string | undefined)[]): HTMLElement {
  return html('li', {}, head, ...notes.map((note) => note && html('small', {}, note)));
}

function link(item: Item, select: Select): HTMLElement {
  return onClick(html('button', { class: 'link' }, nameOf(item)), () => select(item));
}

function code(text: string): HTMLElement {
  return html('code', {}, text);
}
