# Only Matchers call the Networker, so it knows their key and no other.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lathe-networker
spec:
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  selector:
    matchLabels: { app.kubernetes.io/name: lathe-networker }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: lathe-networker
        app.kubernetes.io/part-of: lathe
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      terminationGracePeriodSeconds: 60
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: lathe-networker }
      containers:
        - name: networker
          image: lathe/networker:0.1.0
          args: [--config, /etc/lathe/lathe.json]
          envFrom:
            - secretRef: { name: lathe-redis }
            - secretRef: { name: lathe-sources }
          env:
            - name: LATHE__AUTH__KEYS__MATCHER__KEY
              valueFrom:
                secretKeyRef: { name: lathe-networker-key, key: key }
            # Only the holder of this key may pass on a caller's claims.
            - name: LATHE__AUTH__NETWORKER_KEY
              valueFrom:
                secretKeyRef: { name: lathe-networker-key, key: key }
          ports:
            - { name: grpc, containerPort: 8082 }
          livenessProbe:
            grpc: { port: 8082, service: liveness }
            timeoutSeconds: 5
          readinessProbe:
            grpc: { port: 8082, service: readiness }
            periodSeconds: 3
            timeoutSeconds: 3
          lifecycle:
            # Goes on serving until callers have seen the pod leave DNS, whose answers may be cached for 30 s.
            preStop:
              sleep: { seconds: 40 }
          resources:
            requests: { cpu: 500m, memory: 384Mi }
            limits: { memory: 768Mi }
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
# Headless, since a cluster IP would pin each gRPC channel to one pod.
apiVersion: v1
kind: Service
metadata:
  name: lathe-networker
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: lathe-networker }
  ports:
    - { name: grpc, port: 8082, targetPort: grpc }
