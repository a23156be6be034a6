catalog:
  # In cents
  prices:
    coffee: 1200
    filters: 450
    grinder: 8900

pricing:
  tax-percent: 20

# Lambda sets these variables, the credentials from the function's role.
dynamodb:
  region: ${AWS_REGION}
  access-key-id: ${AWS_ACCESS_KEY_ID}
  secret-access-key: ${AWS_SECRET_ACCESS_KEY}
  session-token: ${AWS_SESSION_TOKEN:}
