import type { Lifecycle } from '../api/lifecycle.js';
import type { Container } from './start.js';
import { creationFailure } from './table.js';
import { mayClose, reporting, stillOpen, within } from './waiting.js';

/** A `Lifecycle` bean (undefined when switched off), its index, and those of the others that it needs. */
type Entry = readonly [bean: Lifecycle | undefined, index: number, needs?: readonly number[]];

interface Member {
  readonly bean: Lifecycle;
  readonly index: number;
  readonly needs: readonly number[];
  readonly phase: number;
}

/** Starts by ascending phase, and stops by descending phase on close. Dependencies outrank phases. */
export async function startPhases(
  container: Container,
  entries: readonly Entry[],
  limitMs: number,
): Promise<void> {
  const members = entries.flatMap(([bean, index, needs = []]) =>
    bean ? { bean, index, needs, phase: bean.phase ?? 0 } : [],
  );
  const running = new Set<Member>();
  let starting: Promise<unknown> = Promise.resolve();

  container.closers.push(async () => {
    await within(
      limitMs,
      starting.catch(() => {}),
    );
    await stopPhases(
      container,
      members.filter((member) => running.has(member)),
      limitMs,
    );
  });

  const ascending = members.toSorted((a, b) => a.phase - b.phase);
  for (const member of ordered(ascending, members, (a, b) => a.needs.includes(b.index), new Set())) {
    if (container.closing) break;
    try {
      const started = mayClose(container, () => member.bean.start());
      await (starting = Promise.resolve(started).then(() => running.add(member)));
    } catch (cause) {
      throw creationFailure(container.table(), [member.index], cause);
    }
  }
  stillOpen(container);
}

async function stopPhases(container: Container, running: readonly Member[], limitMs: number): Promise<void> {
  const seen = new Set<Member>();
  for (const phase of new Set(running.map((member) => member.phase).sort((a, b) => b - a))) {
    const deadline = performance.now() + limitMs;
    const group = running.filter((member) => member.phase === phase);
    for (const { bean, index } of ordered(group, running, (a, b) => b.needs.includes(a.index), seen)) {
      const name = container.table().names[index] as string;
      const stopping = reporting('stop-failed', name, () => mayClose(container, () => bean.stop()));
      const inTime = await within(Math.max(0, deadline - performance.now()), stopping);
      if (!inTime) console.error(`stop-failed: ${name}: phase ${phase} did not stop within ${limitMs} ms`);
    }
  }
}

/** Each of `group` that is not `seen` yet, after those of `all` that it has to follow. */
function* ordered(
  group: readonly Member[],
  all: readonly Member[],
  follows: (member: Member, other: Member) => boolean,
  seen: Set<Member>,
): Generator<Member> {
  for (const member of group) {
    if (seen.has(member)) continue;
    seen.add(member);
    yield* ordered(
      all.filter((other) => follows(member, other)),
      all,
      follows,
      seen,
    );
    yield member;
  }
}
