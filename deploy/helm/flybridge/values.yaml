# ../example-values.yaml has the values that are required. docs/hosting.md explains them.

# A bridge for each, at https://NAME.DOMAIN/. Each needs `allow`: who may sign in, as subject:ID, email:ADDRESS or
# group:NAME. Each may have `suspended: true`, which stops the pod and keeps the volume, and any key of `bridge` below.
developers: {}

# A host name each, not a path each: on one origin, one developer's page could use another's sign-in.
domain: ""

# What every bridge gets. A developer's own maps are merged into these, and their own lists replace these.
bridge:
  image:
    # Built from deploy/Dockerfile. None is published.
    repository: ""
    # Default: the chart's appVersion.
    tag: ""
    pullPolicy: IfNotPresent
    pullSecrets: []

  # The redirect URI is https://NAME.DOMAIN/auth/callback.
  oidc:
    issuer: ""
    clientId: ""
    # A Secret with the key client-secret. Empty for a public client. The developer's shell can read it.
    existingSecret: ""
    scopes: openid email profile
    groupsClaim: groups

  signInDays: 30

  # Addresses or ranges that the ingress controller connects from. Without them, all clients count as one for the limit
  # on failed sign-ins, and the audit log shows the controller's address.
  trustedProxies: []

  metrics:
    # A Secret with the key token: 32 characters or more, which Prometheus sends as a bearer token.
    existingSecret: ""

  # For the bridge, its agents and all that they run.
  resources:
    requests:
      cpu: 500m
      memory: 1Gi
      ephemeral-storage: 1Gi
    limits:
      cpu: "4"
      memory: 8Gi
      ephemeral-storage: 8Gi

  # The home folder. Kubernetes lets neither value change in an existing StatefulSet.
  storage:
    size: 20Gi
    # Default: the cluster's.
    className: ""

  # A Secret with the certificate for NAME.DOMAIN. Default: RELEASE-NAME-tls, for cert-manager to fill.
  tlsSecret: ""

  # The Preview tab shows apps at https://*.NAME.DOMAIN, which must lead to the ingress controller.
  preview:
    enabled: false
    # A Secret with the certificate for *.NAME.DOMAIN. Default: RELEASE-NAME-preview-tls, for cert-manager to fill.
    tlsSecret: ""

  extraArgs: []
  # As in a container: for the agents' API keys, say.
  env: []
  envFrom: []
  extraVolumes: []
  extraVolumeMounts: []

  podAnnotations: {}
  # A sandboxed runtime, such as gVisor or Kata.
  runtimeClassName: ""
  nodeSelector: {}
  tolerations: []
  affinity: {}

ingress:
  # Default: the cluster's.
  className: ""
  # The controller must pass WebSockets, and bodies of up to 256 MiB.
  annotations: {}

networkPolicy:
  enabled: true
  # The peers that may connect to a bridge: the ingress controller and, for metrics, Prometheus.
  from: []
  dns:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: kube-system
      podSelector:
        matchLabels:
          k8s-app: kube-dns
  # Public addresses only: not the private ranges, nor the link-local one with a cloud's metadata service.
  internet: true
  # More rules, for a provider, a git server or a model that has a private address.
  extraEgress: []
