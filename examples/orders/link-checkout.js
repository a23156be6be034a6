// For `npm start` at the repository's root: links prewire as `npm install` here would. The other packages
// are found in the repository's own node_modules.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const link = fileURLToPath(new URL('node_modules/prewire', import.meta.url));
if (!fs.existsSync(link)) {
  fs.mkdirSync(path.dirname(link), { recursive: true });
  // A checkout that has moved leaves a link that leads nowhere.
  fs.rmSync(link, { force: true });
  fs.symlinkSync(fileURLToPath(new URL('../..', import.meta.url)), link, 'junction');
}
