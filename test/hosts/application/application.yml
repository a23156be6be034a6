shop:
  name: Café ${shop.town:Nowhere}
  hold: 1m30s
  site: https://shop.example/till
  session: ${random.uuid}
  prices:
    tea: 3
    cake: 5
tax:
  kind: none
