import type { DevEnvironment } from 'vite';

type Fetched = Awaited<ReturnType<DevEnvironment['fetchModule']>>;
type Entry = Extract<Fetched, { code: string }>;

/**
 * A module runner forgets every module when it reloads, and knows its entry again only by fetching it. If the file
 * is gone at that moment, as in a checkout, or a plugin refuses it, the runner would ignore all later reloads. So
 * it gets a module that throws the error instead.
 */
export function keepEntries(environment: DevEnvironment): void {
  const entries = new Map<string, Entry>();
  const fetchModule = environment.fetchModule.bind(environment);
  environment.fetchModule = async (url, importer, options) => {
    // A runner that has a module cached keeps it through a failure.
    if (importer !== undefined || options?.cached) return fetchModule(url, importer, options);
    try {
      const fetched = await fetchModule(url, importer, options);
      if ('code' in fetched) entries.set(fetched.url, { ...fetched, code: '' });
      return fetched;
    } catch (error) {
      const entry = entries.get(url);
      if (!entry || !(error instanceof Error)) throw error;
      return { ...entry, code: throwing(error), invalidate: true };
    }
  };
}

function throwing({ name, message, stack, code }: NodeJS.ErrnoException): string {
  return `throw Object.assign(new Error(), ${JSON.stringify({ name, message, stack, code })});`;
}
