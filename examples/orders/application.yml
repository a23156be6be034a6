prewire.application.name: orders

server:
  address: 127.0.0.1
  port: 8080

datasource:
  # The scripts are safe to run again, so they also set up a server that DATASOURCE_URL names.
  init: always

orders:
  reservation: 15m
  expiry-interval: 1m

pricing:
  tax-percent: 20
  bulk-quantity: 10
  bulk-discount-percent: 5

payments:
  provider: sandbox
  card-limit: 50000

management:
  endpoints.web.exposure.include: health,info,prometheus
  endpoint.health:
    show-details: always
    group.readiness.include: db
