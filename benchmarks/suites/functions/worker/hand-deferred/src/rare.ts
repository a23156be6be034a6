export const reject = async (body: string) => (await import('./rejects')).reject(body);
