# An overlay supplies the images and four Secrets, as ../demo does. docs/deployment.md lists them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - indexer.yaml
  - networker.yaml
  - matcher.yaml
  - scaling.yaml
  - network-policies.yaml
configMapGenerator:
  - name: lathe-config
    files: [lathe.json]
