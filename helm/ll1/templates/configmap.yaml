{{- if .Values.languages -}}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "ll1.metadata" . | nindent 2 }}
{{- include "ll1.languageFiles" . }}
{{- end }}
