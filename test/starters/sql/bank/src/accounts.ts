import { Delete, Insert, Mapper, Select, Update, generated } from 'prewire/sql';

export interface Account {
  id: number;
  ownerName: string;
  balance: number;
  note: string | null;
  tags: string[];
  openedAt: Date;
}

export class Holder {
  greeting = 'Hello';

  constructor(readonly ownerName: string) {}

  greet(): string {
    return `${this.greeting}, ${this.ownerName}`;
  }
}

// Only a type checker could follow these, as with `z.infer`.
type Inferred = { [Key in 'id' | 'ownerName']: Account[Key] };
interface Extended extends Inferred {
  note: string | null;
}

interface Opening {
  owner: { name: string };
  extras?: { note: string };
}

abstract class Lookups<Row> {
  @Select('select * from accounts where id = #{id}')
  get(id: number): Promise<Row> {
    return generated(id);
  }
}

@Mapper()
export class Accounts extends Lookups<Account> {
  @Select('select * from accounts where owner_name = #{name}')
  find(name: string): Promise<Account | undefined> {
    return generated(name);
  }

  @Select('select owner_name as ownerName, id from accounts where balance > #{above}')
  richer(above: number): Promise<Pick<Account, 'ownerName'> | null> {
    return generated(above);
  }

  @Select('select owner_name from accounts order by id limit#{limit}')
  names(limit = 1): Promise<readonly string[]> {
    return generated(limit);
  }

  @Select('select owner_name from accounts where id = any(#{ids}) order by id')
  holders(...ids: number[]): Promise<Holder[]> {
    return generated(ids);
  }

  @Select('select id, id as big, balance, note from accounts where id = #{id}')
  converted(
    id: number,
  ): Promise<{ id: string; big: bigint; balance: string; note?: string; extra?: number }> {
    return generated(id);
  }

  @Select('select owner_name, note from accounts order by id')
  loose(): Promise<Record<string, unknown>[]> {
    return generated();
  }

  @Select('select id, owner_name from accounts where owner_name = #{holder.ownerName}')
  inferred(holder: Holder): Promise<Inferred | undefined> {
    return generated(holder);
  }

  @Select('select id, owner_name, note from accounts where id = #{like.id}')
  extended(like: Extended): Promise<Extended> {
    return generated(like);
  }

  @Select('select id from accounts')
  unclear(): Promise<Inferred['id'][]> {
    return generated();
  }

  @Select('select count(*) from accounts')
  async count(): Promise<number> {
    return generated();
  }

  @Select('select opened_at from accounts where id = #{id}')
  opened(id: number): Promise<Date | undefined> {
    return generated(id);
  }

  @Select(`select '#{no}' || $q$ #{no} $1 $q$ || E'\\'#{no}' || #{yes} || #{ yes } as "#{no}" -- #{no}
    /* #{no} /* #{no} */ #{no} */`)
  quoted(yes: string): Promise<string> {
    return generated(yes);
  }

  @Insert('insert into accounts (owner_name, note) values (#{owner.name}, #{extras.note}) returning id')
  open(opening: Opening): Promise<number> {
    return generated(opening);
  }

  @Update('update accounts set balance = balance + #{amount} where owner_name = #{name}')
  add(name: string, amount: number): Promise<boolean> {
    return generated(name, amount);
  }

  @Update('update accounts set note = #{note} where id = #{id}')
  annotate({ id, note }: Pick<Account, 'id' | 'note'>): Promise<void> {
    return generated(id, note);
  }

  @Delete('delete from accounts where id > #{id}')
  removeAfter(id: number): Promise<number> {
    return generated(id);
  }

  @Select('select #{text}::numeric')
  asNumber(text: string | null): Promise<number> {
    return generated(text);
  }

  @Select('select id from accounts')
  lackingColumns(): Promise<Account[]> {
    return generated();
  }

  @Select('select a.id, b.id from accounts a, accounts b')
  doubledColumn(): Promise<{ id: number }[]> {
    return generated();
  }

  @Select('select id, note from accounts')
  twoColumns(): Promise<number[]> {
    return generated();
  }

  /** Not a statement, so it runs as written. */
  async balances(): Promise<number[]> {
    return [(await this.get(1)).balance, (await this.get(2)).balance];
  }
}
