# One Indexer is enough: searches go on without it. During an update two may run, and only one builds.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lathe-indexer
spec:
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/name: lathe-indexer }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: lathe-indexer
        app.kubernetes.io/part-of: lathe
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      terminationGracePeriodSeconds: 30
      containers:
        - name: indexer
          image: lathe/indexer:0.1.0
          args: [--config, /etc/lathe/lathe.json]
          envFrom:
            - secretRef: { name: lathe-redis }
            - secretRef: { name: lathe-sources }
            - secretRef: { name: lathe-auth }
          ports:
            - { name: grpc, containerPort: 8083 }
          livenessProbe:
            grpc: { port: 8083, service: liveness }
            timeoutSeconds: 5
          readinessProbe:
            grpc: { port: 8083, service: readiness }
            periodSeconds: 3
            timeoutSeconds: 3
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            limits: { memory: 3Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /etc/lathe, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: config
          configMap: { name: lathe-config }
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: lathe-indexer
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: lathe-indexer }
  ports:
    - { name: grpc, port: 8083, targetPort: grpc }
