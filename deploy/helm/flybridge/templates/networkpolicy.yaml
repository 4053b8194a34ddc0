{{- with .Values.networkPolicy }}
{{- if .enabled }}
{{- /* To Kubernetes, a rule with no peers means everyone. */}}
{{- if not .from }}
  {{- fail "Set networkPolicy.from to the ingress controller's pods, or networkPolicy.enabled to false." }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ $.Release.Name | quote }}
  namespace: {{ $.Release.Namespace | quote }}
  labels:
    app.kubernetes.io/name: flybridge
    app.kubernetes.io/instance: {{ $.Release.Name | quote }}
    app.kubernetes.io/managed-by: {{ $.Release.Service }}
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: flybridge
      app.kubernetes.io/instance: {{ $.Release.Name | quote }}
  policyTypes: [Ingress, Egress]
  ingress:
    - from: {{- toYaml .from | nindent 8 }}
      ports:
        - { protocol: TCP, port: 4780 }
  egress:
    {{- with .dns }}
    - to: {{- toYaml . | nindent 8 }}
      ports:
        - { protocol: UDP, port: 53 }
        - { protocol: TCP, port: 53 }
    {{- end }}
    {{- if .internet }}
    - to:
        - ipBlock:
            cidr: 0.0.0.0/0
            except: [10.0.0.0/8, 100.64.0.0/10, 169.254.0.0/16, 172.16.0.0/12, 192.168.0.0/16]
        # Global unicast, which leaves out the local and the link-local ranges.
        - ipBlock:
            cidr: 2000::/3
    {{- end }}
    {{- with .extraEgress }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- end }}
{{- end }}
