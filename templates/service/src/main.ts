import { run } from 'prewire';
import { App } from './app';

await run(App);
