import type { BeanPiece, GeneratedCode } from '../definitions/generated.js';
import { remember } from '../memo.js';
import { needOf, type Injection, type Need, type Role } from './need.js';

/** An extension's code as an injection. A bean that it names twice is needed once. */
export function generatedInjection({ pieces, location }: GeneratedCode, role: Role): Injection {
  const needs = new Map<string, Need>();
  const needFor = ({ name, access }: BeanPiece): Need =>
    remember(needs, `${access} ${name}`, () => ({
      ...needOf(role, { kind: 'name', name }, location),
      access,
    }));
  const parts = pieces.map((piece) =>
    typeof piece !== 'string' && piece.kind === 'bean' ? { kind: piece.kind, need: needFor(piece) } : piece,
  );
  return { kind: 'generated', parts, needs: [...needs.values()] };
}
