import { Service } from 'prewire';

@Service()
export class Journal {
  readonly lines: string[] = [];
}
