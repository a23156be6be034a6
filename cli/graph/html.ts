/** One page that holds its script, style and data. `scripts/build.js` puts the parts beside this module. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Description } from '../../compiler/report/description.js';

export function renderHtml(description: Description): string {
  const style = part('style.css') + part('canvas.css');
  // The minifier leaves NUL characters in the layout library's strings, and HTML cannot hold them.
  const script = part('main.js').replaceAll('\0', '\\x00');
  // The policy has the browser refuse any request, and any script but this one.
  const policy = `default-src 'none'; img-src data:; style-src '${hashOf(style)}'; script-src '${hashOf(script)}'`;
  // Without a `<`, no name can end the element.
  const data = JSON.stringify(description).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Beans</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
${part('body.html')}
<script type="application/json" id="data">${data}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

/** A browser drops carriage returns before it checks a hash, and a checkout on Windows may have them. */
function part(name: string): string {
  return fs.readFileSync(new URL(`page/${name}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
}

function hashOf(text: string): string {
  return `sha256-${createHash('sha256').update(text).digest('base64')}`;
}
