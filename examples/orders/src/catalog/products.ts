import { CacheEvict, Cacheable } from 'prewire/cache';
import { Mapper, Select, Update, generated } from 'prewire/sql';

export interface Product {
  sku: string;
  name: string;
  /** In cents, before tax. */
  unitPrice: number;
  stock: number;
}

@Mapper()
export class Products {
  @Select('select * from products order by sku')
  all(): Promise<Product[]> {
    return generated();
  }

  @Cacheable({ name: 'products', key: '#{sku}', ttl: '1m' })
  @Select('select * from products where sku = #{sku}')
  find(sku: string): Promise<Product | undefined> {
    return generated(sku);
  }

  /** One statement checks the stock and lowers it, so two orders cannot take the same item. */
  @CacheEvict({ name: 'products', key: '#{sku}' })
  @Update(`update products set stock = stock - #{quantity}
           where sku = #{sku} and stock >= #{quantity} returning unit_price`)
  take(sku: string, quantity: number): Promise<number | undefined> {
    return generated(sku, quantity);
  }

  @CacheEvict({ name: 'products', key: '#{sku}' })
  @Update('update products set stock = stock + #{quantity} where sku = #{sku}')
  putBack(sku: string, quantity: number): Promise<void> {
    return generated(sku, quantity);
  }
}
