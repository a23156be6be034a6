-- Amounts are in cents.

create table if not exists products (
  sku text primary key,
  name text not null,
  unit_price integer not null,
  stock integer not null check (stock >= 0)
);

create table if not exists orders (
  id integer generated always as identity (start with 1001) primary key,
  customer text not null,
  total integer not null,
  status text not null default 'reserved',
  placed_at timestamptz not null
);

create index if not exists unpaid_orders on orders (placed_at) where status = 'reserved';

create table if not exists order_lines (
  order_id integer references orders,
  sku text references products,
  quantity integer not null,
  primary key (order_id, sku)
);
