// The floor for any compiler: reads and parses every source file, and keeps nothing.
import fs from 'node:fs';
import { parseSync } from '@swc/core';

for (const name of fs.readdirSync('src', { recursive: true })) {
  if (!name.endsWith('.ts')) continue;
  parseSync(fs.readFileSync(`src/${name}`, 'utf8'), {
    syntax: 'typescript',
    decorators: true,
    target: 'esnext',
  });
}
