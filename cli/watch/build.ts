import { UsageError, type Arguments } from '../arguments.js';

export async function watchBuild(_args: Arguments): Promise<number> {
  throw new UsageError('--watch is not available');
}
