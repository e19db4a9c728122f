# One server, two workers and PostgreSQL. Set PLUMBLINE_ADMIN_TOKEN and POSTGRES_PASSWORD in .env first.
x-plumbline: &plumbline
  build: .
  env_file: .env
  restart: unless-stopped
  # Open streams get 25 seconds to finish.
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    PLUMBLINE_DATABASE_URL: postgres://plumbline:${POSTGRES_PASSWORD:?set it in .env, to letters and digits}@postgres/plumbline
    PLUMBLINE_ADMIN_TOKEN: ${PLUMBLINE_ADMIN_TOKEN:?set it in .env}
    PLUMBLINE_WORKER: "false"

services:
  server:
    <<: *plumbline
    command: serve /documents
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["${DOCUMENTS:-./examples/handbook}:/documents:ro"]

  worker:
    <<: *plumbline
    command: worker
    deploy:
      replicas: 2

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: plumbline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready -U plumbline -h 127.0.0.1
      interval: 5s

volumes:
  postgres:
