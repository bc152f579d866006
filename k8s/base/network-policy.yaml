# Add an egress rule for a schema registry, an OpenID Connect issuer, or a Kafka on other ports.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: replan
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: replan}
  policyTypes: [Ingress, Egress]
  # Label the namespaces of your ingress controller, Prometheus and HTTP producers.
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {replan.io/client: "true"}
      ports:
        - {port: http}
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    - ports:
        - {port: 9092, endPort: 9094}
