// oxlint-disable no-unused-vars -- a mapper's statements use its parameters
import { Application, Service } from 'prewire';
import { generated, Mapper, Select, Transactional, Update } from 'prewire/sql';

@Mapper()
export class Accounts {
  @Select('select balance from accounts where owner = #{owner}')
  balance(owner: string): Promise<number> {
    return generated();
  }

  @Update('update accounts set balance = balance + #{amount} where owner = #{owner}')
  add(owner: string, amount: number): Promise<void> {
    return generated();
  }
}

@Service()
export class Bank {
  constructor(private accounts: Accounts) {}

  @Transactional()
  async transfer(from: string, to: string, amount: number): Promise<void> {
    await this.accounts.add(to, amount);
    await this.accounts.add(from, -amount);
  }
}

@Application()
export class App {}
