{{/*
The settings of each developer's bridge, as a YAML map by the developer's name: `bridge` with their own values on top,
and the name, host and labels that all of its objects share.
*/}}
{{- define "flybridge.bridges" -}}
{{- $bridges := dict }}
{{- range $developer, $own := .Values.developers }}
  {{- $bridge := mergeOverwrite (deepCopy $.Values.bridge) (deepCopy $own) }}
  {{- $name := printf "%s-%s" $.Release.Name $developer }}
  {{- /* A StatefulSet labels its pods with its name and a hash, and a label holds 63 characters. */}}
  {{- if gt (len $name) 52 }}
    {{- fail (printf "%s is longer than 52 characters. Shorten the name of the release or of the developer." $name) }}
  {{- end }}
  {{- $selector := dict "app.kubernetes.io/name" "flybridge" "app.kubernetes.io/instance" $.Release.Name "flybridge/developer" $developer }}
  {{- $labels := dict "app.kubernetes.io/version" $.Chart.AppVersion "app.kubernetes.io/managed-by" $.Release.Service }}
  {{- $_ := set $bridge "name" $name }}
  {{- $_ := set $bridge "host" (printf "%s.%s" $developer $.Values.domain) }}
  {{- $_ := set $bridge "selector" $selector }}
  {{- $_ := set $bridge "labels" (merge $labels $selector) }}
  {{- $_ := set $bridges $developer $bridge }}
{{- end }}
{{- toYaml $bridges }}
{{- end }}

{{/* What the "restricted" Pod Security level asks of each container, and a root that nothing can write to. */}}
{{- define "flybridge.containerSecurity" -}}
allowPrivilegeEscalation: false
readOnlyRootFilesystem: true
capabilities:
  drop: [ALL]
{{- end }}
