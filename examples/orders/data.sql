insert into products (sku, name, unit_price, stock)
values
  ('coffee', 'Coffee beans, 1 kg', 1200, 400),
  ('filters', 'Paper filters, 100', 450, 250),
  ('grinder', 'Burr grinder', 8900, 8)
on conflict do nothing;
