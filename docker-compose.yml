# Lathe on the demo database: docker compose up --build
# The passwords and keys here are public, so ports are published on loopback only.

x-service: &service
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 20s

services:
  postgres:
    build: { context: ., target: demo-database }
    environment:
      POSTGRES_DB: films
      POSTGRES_PASSWORD: demo-owner-password
      READER_PASSWORD: demo-reader-password

  redis:
    image: redis:7
    command: [redis-server, --requirepass, demo-redis-password, --maxmemory-policy, noeviction, --save, ""]

  indexer:
    <<: *service
    build: { context: ., target: indexer }
    depends_on: [postgres, redis]
    environment:
      LATHE__REDIS: &redis redis://:demo-redis-password@redis:6379
      LATHE__SOURCES__FILMS__DATABASE: &films postgres://lathe_reader:demo-reader-password@postgres:5432/films
      LATHE__AUTH__KEYS__OPERATOR__KEY: ${LATHE_INDEX_KEY:-demo-index-key-not-secret}
      LATHE__AUTH__KEYS__OPERATOR__RIGHTS: index
    ports: ["127.0.0.1:8083:8083"]

  networker:
    <<: *service
    build: { context: ., target: networker }
    depends_on: [postgres, redis]
    environment:
      LATHE__REDIS: *redis
      LATHE__SOURCES__FILMS__DATABASE: *films
      LATHE__AUTH__KEYS__MATCHER__KEY: &networker-key ${LATHE_NETWORKER_KEY:-demo-networker-key-not-secret}
      LATHE__AUTH__NETWORKER_KEY: *networker-key

  # Up to ten: docker compose up --scale matcher=3. `docker compose port matcher 8080` tells a replica's port.
  matcher:
    <<: *service
    build: { context: ., target: matcher }
    depends_on: [networker, redis]
    environment:
      LATHE__REDIS: *redis
      LATHE__NETWORKER: http://networker:8082
      LATHE__AUTH__NETWORKER_KEY: *networker-key
      LATHE__AUTH__KEYS__DEMO__KEY: ${LATHE_API_KEY:-demo-search-key-not-secret}
    ports: ["127.0.0.1:8180-8189:8080", "127.0.0.1:8190-8199:8081"]
