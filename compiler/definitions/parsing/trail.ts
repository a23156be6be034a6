import { error, fail, type Diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import type { ClassDeclaration } from '../../source/model.js';
import { displayName } from '../names.js';

/** How deeply configurations may import or scan each other. */
const MAX_DEPTH = 200;

export interface Step {
  readonly declaration: ClassDeclaration;
  /** `selector` is an `ImportSelector` whose choices are being read. */
  readonly how: 'registered' | 'imported' | 'selector';
}

/** The classes that are being read, outermost first. */
export class Trail {
  readonly #steps: Step[] = [];

  has(declaration: ClassDeclaration): boolean {
    return this.#indexOf(declaration) >= 0;
  }

  within(step: Step, work: () => void): void {
    this.#steps.push(step);
    try {
      work();
    } finally {
      this.#steps.pop();
    }
  }

  checkDepth(at: Location): void {
    if (this.#steps.length <= MAX_DEPTH) return;
    fail('limit-exceeded', at, `configurations import or scan each other more than ${MAX_DEPTH} deep`, {
      help: 'import them side by side from one configuration',
    });
  }

  /** Importing the class whose scan found the importer is harmless. Only a loop of imports is an error. */
  cycleTo(declaration: ClassDeclaration, at: Location): Diagnostic | undefined {
    const loop = this.#steps.slice(this.#indexOf(declaration));
    if (loop.slice(1).some(({ how }) => how === 'registered')) return undefined;
    const names = [...loop.map((step) => step.declaration), declaration].map(displayName);
    return error('import-cycle', at, `configurations import each other: ${names.join(' -> ')}`, {
      help: 'move what they share into a configuration that both import',
    });
  }

  /** A class that a selector chose may use that selector again, which then answers for the new importer. */
  #indexOf(declaration: ClassDeclaration): number {
    const index = this.#steps.findLastIndex((step) => step.declaration === declaration);
    if (this.#steps[index]?.how !== 'selector') return index;
    return this.#steps.slice(index).every(({ how }) => how === 'selector') ? index : -1;
  }
}
