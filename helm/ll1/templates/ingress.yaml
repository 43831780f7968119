{{- if .Values.ingress.enabled -}}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "ll1.metadata" . | nindent 2 }}
  {{- with .Values.ingress.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tls }}
  tls:
    {{- toYaml . | nindent 4 }}
  {{- end }}
  rules:
    {{- range .Values.ingress.hosts }}
    {{- if or (regexMatch "(^|\\.)[.-]|-\\.|[.-]$" .) (regexMatch "^[0-9]+(\\.[0-9]+){3}$" .) }}
      {{- fail (printf "ingress.hosts takes DNS names, and %s is not one." .) }}
    {{- end }}
    - host: {{ quote . }}
      http:
        paths:
          - path: {{ include "ll1.rootPath" $ | default "/" }}
            pathType: Prefix
            backend:
              service:
                name: {{ include "ll1.fullname" $ | quote }}
                port:
                  name: http
    {{- else }}
    {{- fail "ingress.hosts needs at least one host name." }}
    {{- end }}
{{- end }}
