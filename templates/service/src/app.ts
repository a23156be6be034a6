import { Application } from 'prewire';

/** Finds the beans in this folder and below. It is apart from `main.ts` so that a test can import it. */
@Application()
export class App {}
