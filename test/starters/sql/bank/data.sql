begin;
insert into accounts (owner_name, balance, note, tags)
values ('Ada', 100.50, 'first; and #{best}', '{gold,old}'), ('Zoë', 20, null, '{}')
on conflict do nothing;
commit;
