links:
  lifetime: 30d
  code-length: 8
