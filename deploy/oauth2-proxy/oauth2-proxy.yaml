# oauth2-proxy 7.14 or later in front of Flybridge, at https://dev.example.com/. Only this format, which oauth2-proxy
# calls alpha, can send the shared secret.
#
#   oauth2-proxy --config oauth2-proxy.cfg --alpha-config oauth2-proxy.yaml
#
# The bridge's side is in flybridge.env.

server:
  secureBindAddress: 0.0.0.0:443
  tls:
    cert:
      fromFile: /etc/ssl/flybridge/fullchain.pem
    key:
      fromFile: /etc/ssl/flybridge/privkey.pem

providers:
  - id: company
    provider: oidc
    clientID: flybridge
    clientSecretFile: /etc/flybridge/client-secret
    scope: openid email profile groups
    code_challenge_method: S256
    oidcConfig:
      issuerURL: https://id.example.com
      insecureSkipNonce: false
      emailClaim: email
      groupsClaim: groups
      audienceClaims: [aud]

upstreamConfig:
  upstreams:
    - id: flybridge
      path: /
      uri: http://127.0.0.1:4780
      # For large imports.
      timeout: 10m

# A client's own headers of these names are dropped.
injectRequestHeaders:
  - name: X-Forwarded-User
    values:
      - claimSource:
          claim: user
  - name: X-Forwarded-Email
    values:
      - claimSource:
          claim: email
  - name: X-Forwarded-Groups
    values:
      - claimSource:
          claim: groups
  - name: X-Flybridge-Proxy-Secret
    values:
      - secretSource:
          # Sent byte for byte, so the file must not end in a line feed.
          fromFile: /etc/flybridge/proxy-secret
