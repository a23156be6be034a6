// Writes the pages that are generated from the source.
import fs from 'node:fs';
import { referencePage } from '../dist/compiler/diagnostics/reference.js';

fs.writeFileSync(new URL('../docs/diagnostics.md', import.meta.url), referencePage());
