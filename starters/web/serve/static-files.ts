/** Hono's own middleware follows links out of its folder, serves hidden files, and is tied to one host. */
import type { Stats } from 'node:fs';
import { getMimeType } from 'hono/utils/mime';
import type { Environment } from 'prewire';
import type { StaticFilesOptions } from '../api/annotations.js';
import { ResponseStatusError } from '../api/errors.js';
import type { Fallback } from './route-table.js';

type FileSystem = typeof import('node:fs/promises');

interface Found {
  readonly file: string;
  readonly stats: Stats;
}

const CHUNK_BYTES = 65_536;

/** `path` is empty, or starts with a slash and does not end in one. */
export function staticFiles(options: Required<StaticFilesOptions>, environment: Environment): Fallback {
  const folder = environment.resolve(options.folder);
  // A blank variable would publish the working directory.
  if (!folder.trim()) throw new Error(`@EnableStaticFiles: the folder '${options.folder}' is blank`);
  let loading: Promise<FileSystem | undefined> | undefined;

  return async ({ raw, path }) => {
    const names = namesOf(path, options.path);
    const fs = names && (await (loading ??= load(folder)));
    if (!names || !fs) return undefined;
    const found = await find(fs, folder, names);
    if (!found || !(found.stats.isFile() || (await find(fs, folder, [...names, 'index.html']))))
      return undefined;
    if (raw.method !== 'GET' && raw.method !== 'HEAD') {
      throw new ResponseStatusError(405, 'This path takes GET, HEAD', { headers: { allow: 'GET, HEAD' } });
    }
    if (!found.stats.isFile()) return redirectToFolder(raw);
    const type = getMimeType(names.at(-1)!) ?? 'application/octet-stream';
    return send(fs, raw, found, { 'content-type': type, 'cache-control': options.cacheControl });
  };
}

/** Imported late, so that the same application loads on a host that has no files. */
async function load(folder: string): Promise<FileSystem | undefined> {
  const fs = await import('node:fs/promises').catch(() => undefined);
  // Not `access`, for which Deno wants one more permission.
  await fs?.stat(folder).catch(() => console.error('@EnableStaticFiles: there is no folder %s', folder));
  return fs;
}

/** The names that lead to the file. Each file has one spelling, so that no other gets past a filter. */
function namesOf(path: string, prefix: string): string[] | undefined {
  if (path === prefix) return [];
  if (!path.startsWith(`${prefix}/`)) return undefined;
  try {
    const rest = path.slice(prefix.length + 1) + (path.endsWith('/') ? 'index.html' : '');
    const names = rest.split('/').map(decodeURIComponent);
    const isRefused = (name: string): boolean => name !== '.well-known' && /^$|^\.|[/\\:\0]/.test(name);
    return names.some(isRefused) ? undefined : names;
  } catch {
    return undefined;
  }
}

/** Undefined for what is missing, or lies outside the folder once links are followed. */
async function find(fs: FileSystem, folder: string, names: readonly string[]): Promise<Found | undefined> {
  try {
    const [root, file] = await Promise.all([fs.realpath(folder), fs.realpath([folder, ...names].join('/'))]);
    const separator = root.startsWith('/') ? '/' : '\\';
    if (file !== root && !file.startsWith(root + separator)) return undefined;
    // On a file system that ignores case, /PRIVATE/ would get past a filter on /private/**.
    const [real, asked] = [file.slice(root.length + 1), names.join(separator)];
    if (real !== asked && real.toLowerCase() === asked.toLowerCase()) return undefined;
    return { file, stats: await fs.stat(file) };
  } catch {
    return undefined;
  }
}

/** So that the page's relative links work. The location is relative too, since a proxy may have a prefix. */
function redirectToFolder(request: Request): Response {
  const { pathname, search } = new URL(request.url);
  const location = `.${pathname.slice(pathname.lastIndexOf('/'))}/${search}`;
  return new Response(null, { status: 301, headers: { location } });
}

function send(
  fs: FileSystem,
  request: Request,
  { file, stats }: Found,
  own: Record<string, string>,
): Response {
  const etag = `"${stats.size.toString(36)}-${Math.round(stats.mtimeMs).toString(36)}"`;
  const headers = new Headers({
    ...own,
    etag,
    'accept-ranges': 'bytes',
    'x-content-type-options': 'nosniff',
  });
  if (request.headers.get('if-none-match')?.includes(etag))
    return new Response(null, { status: 304, headers });
  const isSameFile = (request.headers.get('if-range') ?? etag) === etag;
  const range = isSameFile ? rangeOf(request.headers.get('range'), stats.size) : undefined;
  const [start, end] = range ?? [0, stats.size];
  headers.set('content-length', String(end - start));
  if (range) headers.set('content-range', `bytes ${start}-${end - 1}/${stats.size}`);
  return new Response(contents(fs, file, start, end), { status: range ? 206 : 200, headers });
}

/** From the first byte to the one after the last. Several ranges, or a malformed one, get the whole file. */
function rangeOf(header: string | null, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first && !last) return undefined;
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(size, Number(last) + 1) : size;
  if (start < end) return [start, end];
  throw new ResponseStatusError(416, undefined, { headers: { 'content-range': `bytes */${size}` } });
}

/** Opens the file only once it is read, so that a response that a filter drops leaves nothing open. */
function contents(fs: FileSystem, file: string, start: number, end: number): ReadableStream<Uint8Array> {
  let opening: ReturnType<FileSystem['open']> | undefined;
  let position = start;
  const close = async (): Promise<void> => (await opening)?.close();
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const handle = await (opening ??= fs.open(file));
    try {
      const chunk = new Uint8Array(Math.min(CHUNK_BYTES, end - position));
      const { bytesRead } = await handle.read(chunk, 0, chunk.length, position);
      if (bytesRead === 0 && position < end) throw new Error(`${file} shrank while it was being sent`);
      controller.enqueue(chunk.subarray(0, bytesRead));
      if ((position += bytesRead) < end) return;
      controller.close();
    } catch (error) {
      controller.error(error);
    }
    await close();
  };
  return new ReadableStream({ pull, cancel: close }, { highWaterMark: 0 });
}
