// Calls the built function once, with event.json or the file that is named: npm start -- other.json
import { readFileSync } from 'node:fs';
import { handler } from './dist/main.mjs';

const event = JSON.parse(readFileSync(process.argv[2] ?? 'event.json', 'utf8'));
console.log(await handler(event));
