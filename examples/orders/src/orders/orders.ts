import { Insert, Mapper, Select, Update, generated } from 'prewire/sql';
import type { OrderLine, OrderSummary } from './order';

@Mapper()
export class Orders {
  @Select('select * from orders where id = #{id}::bigint')
  find(id: number): Promise<OrderSummary | undefined> {
    return generated(id);
  }

  @Select('select sku, quantity from order_lines where order_id = #{id} order by sku collate "C"')
  linesOf(id: number): Promise<OrderLine[]> {
    return generated(id);
  }

  @Select("select id from orders where status = 'reserved' and placed_at < #{time} order by id")
  reservedBefore(time: Date): Promise<number[]> {
    return generated(time);
  }

  @Insert(
    'insert into orders (customer, total, placed_at) values (#{customer}, #{total}, #{placedAt}) returning *',
  )
  add(order: Omit<OrderSummary, 'id' | 'status'>): Promise<OrderSummary> {
    return generated(order);
  }

  @Insert('insert into order_lines (order_id, sku, quantity) values (#{id}, #{line.sku}, #{line.quantity})')
  addLine(id: number, line: OrderLine): Promise<void> {
    return generated(id, line);
  }

  /** False if it has been settled already, so that a payment and an expiry cannot both succeed. */
  @Update("update orders set status = #{status} where id = #{id} and status = 'reserved'")
  settle(id: number, status: 'paid' | 'expired'): Promise<boolean> {
    return generated(id, status);
  }
}
