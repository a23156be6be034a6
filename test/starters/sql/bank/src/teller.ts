import { Service } from 'prewire';
import { SqlTemplate, Transactional } from 'prewire/sql';
import { Accounts } from './accounts.js';

type Work = () => Promise<unknown>;

@Service()
export class Teller {
  constructor(private readonly accounts: Accounts) {}

  @Transactional()
  async transfer(from: string, to: string, amount: number): Promise<void> {
    await this.accounts.add(to, amount);
    await this.accounts.add(from, -amount);
  }

  @Transactional()
  required(work: Work): Promise<unknown> {
    return work();
  }

  @Transactional({ propagation: 'requires-new' })
  async apart(work: Work) {
    return work();
  }

  @Transactional({ isolation: 'serializable' })
  async serializable(work: Work) {
    return work();
  }
}

/** A `@Bean` method makes it. */
@Transactional({ readOnly: true })
export class Auditor {
  constructor(private readonly sql: SqlTemplate) {}

  async scribble(): Promise<void> {
    await this.write();
  }

  @Transactional()
  async sign(): Promise<void> {
    await this.write();
  }

  title(): string {
    return 'auditor';
  }

  private async write(): Promise<void> {
    await this.sql.execute`insert into journal (entry) values (${this.title()})`;
  }
}
