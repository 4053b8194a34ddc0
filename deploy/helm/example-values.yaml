# helm upgrade --install flybridge deploy/helm/flybridge --namespace flybridge --values example-values.yaml

domain: dev.example.com

developers:
  ada:
    allow: [email:ada@example.com]
  grace:
    allow: [email:grace@example.com]
    resources:
      limits:
        memory: 16Gi
    storage:
      size: 100Gi

bridge:
  image:
    repository: registry.example.com/flybridge
  oidc:
    issuer: https://id.example.com
    clientId: flybridge
    existingSecret: flybridge-oidc
  # For *.dev.example.com.
  tlsSecret: flybridge-tls

ingress:
  className: traefik

networkPolicy:
  from:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: traefik
