import { Service } from 'prewire';
import { Mapper, Select, generated } from 'prewire/sql';

@Mapper()
export class Totals {
  @Select('select sum(balance) from accounts')
  total(): Promise<number> {
    return generated();
  }
}

@Service()
export class NotAMapper {}
