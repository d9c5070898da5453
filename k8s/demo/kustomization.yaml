# Lathe on the demo database. The passwords and keys here are public: do not copy them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: lathe-demo
# Not under `resources`, where the kubectl of Debian 12 takes no folder.
bases: [../base]
resources:
  - namespace.yaml
  - postgres.yaml
  - redis.yaml
secretGenerator:
  - name: lathe-redis
    literals:
      - LATHE__REDIS=redis://:demo-redis-password@redis:6379
  - name: lathe-sources
    literals:
      - LATHE__SOURCES__FILMS__DATABASE=postgres://lathe_reader:demo-reader-password@postgres:5432/films
  - name: lathe-auth
    literals:
      - LATHE__AUTH__KEYS__DEMO__KEY=demo-search-key-not-secret
      - LATHE__AUTH__KEYS__OPERATOR__KEY=demo-index-key-not-secret
      - LATHE__AUTH__KEYS__OPERATOR__RIGHTS=index
  - name: lathe-networker-key
    literals:
      - key=demo-networker-key-not-secret
  - name: postgres
    literals:
      - POSTGRES_PASSWORD=demo-owner-password
      - READER_PASSWORD=demo-reader-password
  - name: redis
    literals:
      - REDIS_PASSWORD=demo-redis-password
