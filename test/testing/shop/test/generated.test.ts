import { Configuration, Service } from 'prewire';
import { replace, runTest } from 'prewire/testing';
import { expect, test } from 'vitest';
import { Command, Commands, EnableCommands } from '../auto/commands';

@Configuration()
@EnableCommands()
class Console {}

@Service()
class Maths {
  @Command()
  next(value: number) {
    return value + 1;
  }
}

test("generated code uses its extension's own functions", async () => {
  await using context = await runTest([Console, Maths]);
  expect(context.get(Commands).table.next('41')).toBe(42);
});

test('generated code calls a stand-in', async () => {
  await using context = await runTest([Console, Maths], { replace: [replace<Maths>({ next: () => 0 })] });
  expect(context.get(Commands).table.next('41')).toBe(0);
});
