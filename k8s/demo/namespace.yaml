apiVersion: v1
kind: Namespace
metadata:
  name: lathe-demo
  labels:
    pod-security.kubernetes.io/enforce: restricted
