# The front door. It is given no database credentials.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: lathe-matcher
spec:
  strategy:
    rollingUpdate: { maxUnavailable: 0 }
  selector:
    matchLabels: { app.kubernetes.io/name: lathe-matcher }
  template:
    metadata:
      labels:
        app.kubernetes.io/name: lathe-matcher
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
            matchLabels: { app.kubernetes.io/name: lathe-matcher }
      containers:
        - name: matcher
          image: lathe/matcher:0.1.0
          args: [--config, /etc/lathe/lathe.json]
          envFrom:
            - secretRef: { name: lathe-redis }
            - secretRef: { name: lathe-auth }
          env:
            - name: LATHE__NETWORKER
              value: http://lathe-networker:8082
            - name: LATHE__AUTH__NETWORKER_KEY
              valueFrom:
                secretKeyRef: { name: lathe-networker-key, key: key }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: grpc, containerPort: 8081 }
          livenessProbe:
            grpc: { port: 8081, service: liveness }
            timeoutSeconds: 5
          readinessProbe:
            grpc: { port: 8081, service: readiness }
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
  name: lathe-matcher
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: lathe-matcher }
  ports:
    - { name: grpc, port: 8081, targetPort: grpc }
---
# The search page and the JSON routes.
apiVersion: v1
kind: Service
metadata:
  name: lathe
spec:
  selector: { app.kubernetes.io/name: lathe-matcher }
  ports:
    - { name: http, port: 8080, targetPort: http }
