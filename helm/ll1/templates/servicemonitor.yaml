{{- if .Values.serviceMonitor.enabled -}}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "ll1.metadata" . | nindent 2 }}
    {{- with .Values.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "ll1.selector" . | nindent 6 }}
  endpoints:
    - port: http
      path: {{ include "ll1.rootPath" . }}/metrics
      interval: {{ .Values.serviceMonitor.interval }}
      {{- with .Values.auth.existingSecret }}
      authorization:
        type: Bearer
        credentials:
          name: {{ quote . }}
          {{- /* Prometheus sends the key's whole value, so a list of tokens will not do. */}}
          key: {{ $.Values.serviceMonitor.tokenKey | required "With auth, set serviceMonitor.tokenKey to a key of the Secret that holds just one of the tokens." | quote }}
      {{- end }}
{{- end }}
