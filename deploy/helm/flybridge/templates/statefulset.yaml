{{- range include "flybridge.bridges" . | fromYaml }}
{{- $image := printf "%s:%s" (required "Set bridge.image.repository to an image built from deploy/Dockerfile." .image.repository) (.image.tag | default $.Chart.AppVersion) }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ .name }}
  namespace: {{ $.Release.Namespace | quote }}
  labels: {{- toYaml .labels | nindent 4 }}
spec:
  # Never more than one: a bridge owns its data folder and its agents.
  replicas: {{ if .suspended }}0{{ else }}1{{ end }}
  serviceName: {{ .name }}
  selector:
    matchLabels: {{- toYaml .selector | nindent 6 }}
  template:
    metadata:
      labels: {{- toYaml .labels | nindent 8 }}
      {{- with .podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      # Whoever signs in has a shell here, and needs nothing of the cluster's.
      automountServiceAccountToken: false
      # A Service's variables, such as FLYBRIDGE_PORT, would be read as the bridge's flags.
      enableServiceLinks: false
      # The bridge takes at most 15 s to end its agents.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        # Otherwise each start walks the whole volume, and opens private files such as SSH keys to the group.
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      {{- with .image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- with .runtimeClassName }}
      runtimeClassName: {{ quote . }}
      {{- end }}
      {{- with .nodeSelector }}
      nodeSelector: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- with .tolerations }}
      tolerations: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- with .affinity }}
      affinity: {{- toYaml . | nindent 8 }}
      {{- end }}
      initContainers:
        # A new volume is empty, and hides the image's project folder.
        - name: project-folder
          image: {{ quote $image }}
          imagePullPolicy: {{ .image.pullPolicy }}
          command: [mkdir, -p, /home/node/project]
          securityContext: {{- include "flybridge.containerSecurity" . | nindent 12 }}
          resources: {{- toYaml .resources | nindent 12 }}
          volumeMounts:
            - name: home
              mountPath: /home/node
      containers:
        - name: bridge
          image: {{ quote $image }}
          imagePullPolicy: {{ .image.pullPolicy }}
          args:
            - --no-open
            - --no-print-link
            - --host=0.0.0.0
            - --port=4780
            - --log-format=json
            - --public-url=https://{{ .host }}/
            {{- if .preview.enabled }}
            - --preview-url=https://*.{{ .host }}
            {{- end }}
            - --sign-in-days={{ .signInDays }}
            - {{ printf "--oidc-issuer=%s" (required "Set bridge.oidc.issuer." .oidc.issuer) | quote }}
            - {{ printf "--oidc-client-id=%s" (required "Set bridge.oidc.clientId." .oidc.clientId) | quote }}
            - {{ printf "--oidc-scopes=%s" .oidc.scopes | quote }}
            - {{ printf "--oidc-groups-claim=%s" .oidc.groupsClaim | quote }}
            {{- if .oidc.existingSecret }}
            - --oidc-client-secret-file=/etc/flybridge/oidc/client-secret
            {{- end }}
            {{- if .metrics.existingSecret }}
            - --metrics-token-file=/etc/flybridge/metrics/token
            {{- end }}
            {{- range .allow }}
            - {{ printf "--allow=%s" . | quote }}
            {{- end }}
            {{- range .trustedProxies }}
            - {{ printf "--trusted-proxy=%s" . | quote }}
            {{- end }}
            {{- range .extraArgs }}
            - {{ quote . }}
            {{- end }}
          {{- with .env }}
          env: {{- toYaml . | nindent 12 }}
          {{- end }}
          {{- with .envFrom }}
          envFrom: {{- toYaml . | nindent 12 }}
          {{- end }}
          ports:
            - name: http
              containerPort: 4780
          # Five minutes, since a new version may first migrate a large store.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          # Both allow a lot of time. A build can use up the pod's CPU, no other pod can take over, and a restart ends every turn.
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          securityContext: {{- include "flybridge.containerSecurity" . | nindent 12 }}
          resources: {{- toYaml .resources | nindent 12 }}
          volumeMounts:
            - name: home
              mountPath: /home/node
            - name: tmp
              mountPath: /tmp
            {{- if .oidc.existingSecret }}
            - name: oidc
              mountPath: /etc/flybridge/oidc
              readOnly: true
            {{- end }}
            {{- if .metrics.existingSecret }}
            - name: metrics
              mountPath: /etc/flybridge/metrics
              readOnly: true
            {{- end }}
            {{- with .extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {}
        {{- with .oidc.existingSecret }}
        - name: oidc
          secret:
            secretName: {{ quote . }}
            items: [{ key: client-secret, path: client-secret }]
        {{- end }}
        {{- with .metrics.existingSecret }}
        - name: metrics
          secret:
            secretName: {{ quote . }}
            items: [{ key: token, path: token }]
        {{- end }}
        {{- with .extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
  volumeClaimTemplates:
    # No label with a version here: Kubernetes refuses an upgrade that changes this template.
    - metadata:
        name: home
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .storage.className }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests:
            storage: {{ quote .storage.size }}
{{- end }}
