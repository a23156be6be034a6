import { Application } from 'prewire';

@Application({ switches: { 'tax.kind': ['none', 'flat'] } })
export class App {}
