# Any of these can be set where the service runs: SERVER_PORT=8080, or --server.port=8080.
server:
  # Only this machine can connect. In a container, use 0.0.0.0.
  host: 127.0.0.1
  port: 3000

greeting:
  default-name: world
