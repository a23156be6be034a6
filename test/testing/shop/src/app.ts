import { Application } from 'prewire';

@Application()
export class App {}
