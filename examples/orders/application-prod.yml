server:
  address: 0.0.0.0

datasource:
  # With no URL the start fails, where it would otherwise keep the orders in memory.
  kind: postgres

payments:
  provider: invoice

logging:
  format: json

management:
  endpoint.health.show-details: never
