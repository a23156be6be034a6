import { Service } from 'prewire';

@Service()
export class Journal {}
