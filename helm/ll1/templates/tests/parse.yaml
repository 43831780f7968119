{{- $languages := list }}
{{- $lexers := list }}
{{- range $name, $language := .Values.languages }}
  {{- /* The service takes a file that begins with _ for a helper, not a plugin. */}}
  {{- if not (hasPrefix "_" $name) }}
    {{- if $language.grammar }}{{ $languages = append $languages $name }}{{ end }}
    {{- if $language.lexer }}{{ $lexers = append $lexers $name }}{{ end }}
  {{- end }}
{{- end }}
{{- range .Values.settings.lexer }}
  {{- $lexers = append $lexers (splitList "=" . | first) }}
{{- end -}}
apiVersion: v1
kind: Pod
metadata:
  name: {{ include "ll1.fullname" . | trunc 58 | trimSuffix "-" }}-test
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "ll1.testSelector" . | nindent 4 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "ll1.pod" . | nindent 2 }}
  restartPolicy: Never
  containers:
    - name: parse
      {{- include "ll1.container" . | nindent 6 }}
      command:
        - python
        - -c
        - |
          {{- .Files.Get "files/check.py" | trim | nindent 10 }}
      env:
        - name: URL
          value: http://{{ include "ll1.fullname" . }}:{{ int .Values.service.port }}{{ include "ll1.rootPath" . }}
        - name: LANGUAGES
          value: {{ toJson $languages | quote }}
        - name: LEXERS
          value: {{ toJson $lexers | quote }}
        {{- if .Values.auth.existingSecret }}
        - name: TOKENS
          valueFrom:
            {{- include "ll1.tokens" . | nindent 12 }}
        {{- end }}
      resources:
        requests: {cpu: 50m, memory: 64Mi}
        limits: {cpu: 500m, memory: 64Mi}
