{{- range include "flybridge.bridges" . | fromYaml }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ .name }}
  namespace: {{ $.Release.Namespace | quote }}
  labels: {{- toYaml .labels | nindent 4 }}
  {{- with $.Values.ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with $.Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  tls:
    - hosts: [{{ quote .host }}]
      secretName: {{ .tlsSecret | default (printf "%s-tls" .name) | quote }}
    {{- $hosts := list .host }}
    {{- if .preview.enabled }}
    {{- $hosts = append $hosts (printf "*.%s" .host) }}
    - hosts: [{{ last $hosts | quote }}]
      secretName: {{ .preview.tlsSecret | default (printf "%s-preview-tls" .name) | quote }}
    {{- end }}
  rules:
    {{- $name := .name }}
    {{- range $hosts }}
    - host: {{ quote . }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ $name }}
                port:
                  name: http
    {{- end }}
{{- end }}
