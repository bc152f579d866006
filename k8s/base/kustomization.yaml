# Needs two secrets. docs/operations.md shows how to make them.
#   replan-kafka: the key kafka.properties, and any file that it names under /etc/replan/kafka
#   replan-users: the key users
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - planner.yaml
  - worker.yaml
  - network-policy.yaml
labels:
  - pairs:
      app.kubernetes.io/name: replan
    includeSelectors: true
images:
  - name: replan
    newTag: 0.1.0
