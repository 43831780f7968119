{{- if .Values.networkPolicy.enabled -}}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "ll1.metadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "ll1.selector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports:
        - port: http
      {{- /* The test pod also keeps this list from being empty, which would admit everyone. */}}
      from:
        - podSelector:
            matchLabels:
              {{- include "ll1.testSelector" . | nindent 14 }}
        {{- with .Values.networkPolicy.from }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
  {{- with .Values.networkPolicy.egress }}
  egress:
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
