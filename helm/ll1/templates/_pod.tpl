{{/* What the server's pod and the test pod share, so that whatever admits one admits the other. */}}
{{- define "ll1.pod" -}}
automountServiceAccountToken: false
# Service links would give a Service named ll1 the variable LL1_PORT=tcp://...
enableServiceLinks: false
securityContext:
  {{- .Values.podSecurityContext | default dict | toYaml | nindent 2 }}
{{- range $field := list "imagePullSecrets" "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations" }}
{{- with get $.Values $field }}
{{ dict $field . | toYaml }}
{{- end }}
{{- end }}
{{- end -}}

{{- define "ll1.container" -}}
{{- with .Values.image -}}
{{- if .digest -}}
image: {{ printf "%s@%s" .repository .digest | quote }}
{{- else -}}
image: {{ printf "%s:%s" .repository (.tag | default $.Chart.AppVersion | include "ll1.text") | quote }}
{{- end }}
imagePullPolicy: {{ .pullPolicy }}
{{- end }}
securityContext:
  {{- .Values.securityContext | default dict | toYaml | nindent 2 }}
{{- end -}}

{{- define "ll1.tokens" -}}
secretKeyRef:
  name: {{ .Values.auth.existingSecret | quote }}
  key: {{ .Values.auth.tokensKey | quote }}
{{- end -}}

{{- define "ll1.environment" -}}
{{- $settings := deepCopy .Values.settings -}}
{{- $_ := set $settings "workers" (include "ll1.workers" .) -}}
{{- if .Values.languages -}}
  {{- $_ = set $settings "languages" (append ($settings.languages | default list) "/etc/ll1/languages") -}}
{{- end -}}
{{- range $name, $value := $settings }}
{{- with include (ternary "ll1.whole" "ll1.text" (hasSuffix "_bytes" $name)) $value }}
- name: LL1_{{ upper $name }}
  value: {{ quote . }}
{{- end }}
{{- end }}
{{- if .Values.auth.existingSecret }}
- name: LL1_API_TOKENS
  valueFrom:
    {{- include "ll1.tokens" . | nindent 4 }}
{{- end }}
{{- range .Values.extraEnv }}
{{- if hasPrefix "LL1_" .name }}
  {{- fail (printf "extraEnv cannot set %s: use settings or auth, which the rest of the chart follows." .name) }}
{{- end }}
{{ list . | toYaml }}
{{- end }}
{{- end -}}
