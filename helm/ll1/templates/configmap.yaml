{{- if .Values.languages -}}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "ll1.metadata" . | nindent 2 }}
data:
  {{- /* Quoted, not in blocks, so that every tab, CR and trailing space arrives as it was given. */}}
  {{- range $name, $language := .Values.languages }}
  {{- with $language.grammar }}
  {{ $name }}.ll1: {{ quote . }}
  {{- end }}
  {{- with $language.lexer }}
  {{ $name }}.py: {{ quote . }}
  {{- end }}
  {{- end }}
{{- end }}
