/** What weighs most in a bundle. */
import path from 'node:path';
import type { OutputChunk } from 'rolldown';
import type { EntryPoint } from '../../compiler/analysis/entry-point.js';
import type { Definition } from '../../compiler/definitions/definition.js';
import { append } from '../../compiler/memo.js';
import { ownRoot, toPosix } from '../../compiler/paths.js';
import type { Node } from '../../compiler/plan/merge.js';

const LISTED = 10;

export interface Weight {
  readonly name: string;
  readonly bytes: number;
}

export interface Weights {
  /** Of the entry's code and all its chunks. */
  readonly bytes: number;
  /** The part that is in chunks that only an `import()` loads. */
  readonly deferredBytes: number;
  /** The heaviest, first. */
  readonly beans: readonly Weight[];
  readonly packages: readonly Weight[];
}

export function weigh(chunks: readonly OutputChunk[], points: readonly EntryPoint[]): Weights {
  const modules = new Map(chunks.flatMap(weighModules));
  const atStart = new Set(chunks.filter((chunk) => chunk.isEntry));
  for (const { imports } of atStart) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) atStart.add(chunk);
  }
  const sizeOf = (some: readonly OutputChunk[]): number =>
    sum(some.map(({ code }) => Buffer.byteLength(code)));
  return {
    bytes: sizeOf(chunks),
    deferredBytes: sizeOf(chunks.filter((chunk) => !atStart.has(chunk))),
    beans: heaviest(weighBeans(modules, points)),
    packages: heaviest(weighPackages(modules)),
  };
}

/** The bundler measures modules before it minifies, so each gets its share of the chunk's final size. */
function weighModules(chunk: OutputChunk): [id: string, bytes: number][] {
  const lengths = Object.entries(chunk.modules).map(([id, module]) => [id, module.renderedLength] as const);
  const scale = Buffer.byteLength(chunk.code) / (sum(lengths.map(([, length]) => length)) || 1);
  return lengths.map(([id, length]) => [id, length * Math.min(scale, 1)]);
}

/** The beans of one file share its weight, by the length of their declarations. */
function weighBeans(modules: ReadonlyMap<string, number>, points: readonly EntryPoint[]): Weight[] {
  const byFile = new Map<string, Node[]>();
  const nodes = new Map(
    points.flatMap(({ wiring }) => wiring.plan.nodes.map((node) => [node.definition, node])),
  );
  for (const [{ location }, node] of nodes) append(byFile, location.file, node);
  return [...byFile].flatMap(([file, beans]) => {
    const scale = (modules.get(file) ?? 0) / (sum(beans.map(({ definition }) => lengthOf(definition))) || 1);
    return beans.map(({ name, definition }) => ({ name, bytes: lengthOf(definition) * scale }));
  });
}

function lengthOf({ origin }: Definition): number {
  if (origin.kind !== 'class' && origin.kind !== 'method') return 0;
  const { span } = origin.kind === 'class' ? origin.type.declaration : origin.member;
  return span.end - span.start;
}

function weighPackages(modules: ReadonlyMap<string, number>): Weight[] {
  const own = path.join(ownRoot, 'dist', path.sep);
  const packages = new Map<string, number>();
  for (const [id, bytes] of modules) {
    const installed = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(toPosix(id))?.[1];
    const name = installed ?? (id.startsWith(own) ? 'prewire' : undefined);
    if (name !== undefined) packages.set(name, (packages.get(name) ?? 0) + bytes);
  }
  return [...packages].map(([name, bytes]) => ({ name, bytes }));
}

function heaviest(weights: readonly Weight[]): Weight[] {
  return weights
    .map(({ name, bytes }) => ({ name, bytes: Math.round(bytes) }))
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes || (a.name < b.name ? -1 : 1))
    .slice(0, LISTED);
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
