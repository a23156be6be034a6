/** Erases our decorators, and adds the methods that stand in for what they said. */
import type { ClassDeclaration, Member, Module } from '../../source/model.js';
import type { Sources } from '../../source/sources.js';
import { bridgeName, DESTROY_MARKER, INIT_MARKER } from '../edits.js';
import { isMarked, ourDecorators } from './decorators.js';
import type { Editor, Ranges } from './editor.js';

const MARKERS = [
  ['PostConstruct', INIT_MARKER],
  ['PreDestroy', DESTROY_MARKER],
] as const;

/** Members that start within `removed` get no bridge. */
export function eraseDecorators(sources: Sources, module: Module, editor: Editor, removed?: Ranges): void {
  const { text } = module;
  // In `a = b @Bean() [c]() {}`, only the decorator ends the field.
  const afterOpenField = new Set<number>();
  for (const { members } of module.classes) {
    members.forEach((member, index) => {
      if (isOpenField(members[index - 1], text)) afterOpenField.add(member.span.start);
    });
  }
  for (const { location } of ourDecorators(sources, module)) {
    const touchesWord = /[\w$]/.test(text[location.start - 1] ?? '');
    editor.replace(location, afterOpenField.has(location.start) ? ';' : touchesWord ? ' ' : '');
  }

  for (const declaration of module.classes) {
    const members = declaration.members.filter(
      (member) =>
        !removed?.has(member.location.start) && member.decorators.some((site) => sources.decorator(site)),
    );
    const added = [
      ...members.filter((member) => isPrivate(member, text)).map((member) => bridge(declaration, member)),
      ...MARKERS.flatMap(([annotation, marker]) => {
        const callbacks = members.filter(
          (each) => !each.static && isMarked(sources, each.decorators, annotation),
        );
        const keys = callbacks.map((member) => keyOf(declaration, member, text));
        return keys.length === 0 ? [] : [`${JSON.stringify(marker)}() { return [${keys.join(', ')}]; }`];
      }),
    ];
    const separator = isOpenField(declaration.members.at(-1), text) ? '; ' : ' ';
    if (added.length > 0) editor.insert(declaration.span.end - 1, `${separator}${added.join(' ')} `);
  }
}

function isOpenField(member: Member | undefined, text: string): boolean {
  return (member?.kind === 'field' || member?.abstract === true) && text[member.span.end - 1] !== ';';
}

function isPrivate(member: Member, text: string): boolean {
  return text[member.location.start] === '#';
}

function bridge(owner: ClassDeclaration, member: Member): string {
  const head = `${member.static ? 'static ' : ''}${JSON.stringify(bridgeName(owner, member))}`;
  // A subclass inherits a static method, but not the private name that it uses.
  const target = `${member.static && owner.name !== 'default' ? owner.name : 'this'}.${member.name}`;
  return member.kind === 'method'
    ? `${head}(...__args) { return ${target}(...__args); }`
    : `${head}(__value) { ${target} = __value; }`;
}

function keyOf(owner: ClassDeclaration, member: Member, text: string): string {
  if (text[member.location.start] === '[' && member.name.startsWith('[')) return member.name.slice(1, -1);
  return JSON.stringify(isPrivate(member, text) ? bridgeName(owner, member) : member.name);
}
