// Rolldown alone, with the options of `aot-build --minify`.
import { buildWithRolldown } from '../../harness/build.js';

await buildWithRolldown(process.cwd());
