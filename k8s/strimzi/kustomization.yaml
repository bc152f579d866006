# Apply in the namespace that Strimzi's operators watch, with your Kafka's name below.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - topics.yaml
  - user.yaml
labels:
  - pairs:
      strimzi.io/cluster: kafka
