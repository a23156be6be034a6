server:
  # Any free port.
  port: 0

pricing:
  tax-percent: 20
  bulk-quantity: 10
  bulk-discount-percent: 5

payments:
  provider: sandbox
  card-limit: 50000
