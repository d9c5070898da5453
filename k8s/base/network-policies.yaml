# Nothing comes in, and only this goes out, unless a policy below adds to it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lathe
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/part-of: lathe }
  policyTypes: [Ingress, Egress]
  egress:
    - ports:
        - { port: 53, protocol: UDP }
        - { port: 53 }
        - { port: 6379 } # Redis
        - { port: 4317 } # An OpenTelemetry collector
        - { port: 443 } # A JWT issuer's keys
---
# Pods of any namespace may search if they have the label. The Matcher cannot reach PostgreSQL.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lathe-matcher
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: lathe-matcher }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector: {}
          podSelector:
            matchLabels: { lathe-client: "true" }
      ports: [{ port: 8080 }, { port: 8081 }]
  egress:
    - to:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: lathe-networker }
      ports: [{ port: 8082 }]
---
# Only Matchers may call the Networker.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lathe-networker
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: lathe-networker }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: lathe-matcher }
      ports: [{ port: 8082 }]
  egress:
    - ports: [{ port: 5432 }, { port: 3306 }]
---
# Only labelled pods of this namespace may ask for a build.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: lathe-indexer
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: lathe-indexer }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { lathe-client: "true" }
      ports: [{ port: 8083 }]
  egress:
    - ports: [{ port: 5432 }, { port: 3306 }]
