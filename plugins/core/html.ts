import fs from 'node:fs';

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|<script\b((?:"[^"]*"|'[^']*'|[^"'>])*)>([^]*?)<\/script\s*>/gi;
const IMPORT = /\b(?:import\s*\(?|from)\s*(['"])(.+?)\1/g;

/** What a page's module scripts load, as specifiers to resolve from the page. */
export function modulesOfPage(file: string): string[] {
  return [...fs.readFileSync(file, 'utf8').matchAll(COMMENT_OR_SCRIPT)].flatMap(([, attributes, body]) => {
    if (attributes === undefined || attribute(attributes, 'type') !== 'module') return [];
    const source = attribute(attributes, 'src');
    if (source === undefined) return [...body!.matchAll(IMPORT)].map((match) => match[2]!);
    // In a URL, unlike an import, `src/main.ts` is a relative path.
    return [/^(?:[./]|[a-z]+:)/i.test(source) ? source : `./${source}`];
  });
}

function attribute(attributes: string, name: string): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, 'i').exec(attributes);
  return match?.[1] ?? match?.[2] ?? match?.[3];
}
