create table accounts (owner text primary key, balance integer not null check (balance >= 0));
insert into accounts values ('Ada', 100), ('Grace', 0);
