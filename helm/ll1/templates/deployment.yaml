{{- $volumes := .Values.extraVolumes | default list }}
{{- $mounts := .Values.extraVolumeMounts | default list }}
{{- $annotations := .Values.podAnnotations | default dict }}
{{- if .Values.languages }}
  {{- range concat $volumes $mounts }}
  {{- if or (eq (.name | toString) "languages") (eq (.mountPath | toString) "/etc/ll1/languages") }}
    {{- fail "extraVolumes and extraVolumeMounts cannot use the name languages or the path /etc/ll1/languages: the value languages does." }}
  {{- end }}
  {{- end }}
  {{- $volumes = append $volumes (dict "name" "languages" "configMap" (dict "name" (include "ll1.fullname" .))) }}
  {{- $mounts = append $mounts (dict "name" "languages" "mountPath" "/etc/ll1/languages" "readOnly" true) }}
  {{- /* Languages are read at the start, so a change has to roll the pods. */}}
  {{- $annotations = merge (dict "checksum/languages" (include "ll1.languageFiles" . | sha256sum)) $annotations }}
{{- end -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "ll1.metadata" . | nindent 2 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ int .Values.replicaCount }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "ll1.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "ll1.labels" . | fromYaml) (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      annotations:
        {{- toYaml $annotations | nindent 8 }}
    spec:
      {{- include "ll1.pod" . | nindent 6 }}
      {{- range $field := list "affinity" "topologySpreadConstraints" }}
      {{- with get $.Values $field }}
      {{- dict $field . | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      terminationGracePeriodSeconds: {{ include "ll1.gracePeriod" . }}
      containers:
        - name: ll1
          {{- include "ll1.container" . | nindent 10 }}
          args: [serve]
          env:
            {{- include "ll1.environment" . | trim | nindent 12 }}
          ports:
            - name: http
              containerPort: {{ int .Values.settings.port }}
          {{- range $probe, $path := dict "startup" "/readyz" "liveness" "/healthz" "readiness" "/readyz" }}
          {{ $probe }}Probe:
            httpGet:
              path: {{ include "ll1.rootPath" $ }}{{ $path }}
              port: http
            {{- get $.Values.probes $probe | toYaml | nindent 12 }}
          {{- end }}
          {{- with .Values.shutdownDelaySeconds }}
          lifecycle:
            preStop:
              exec:
                command: [sleep, {{ int . | quote }}]
          {{- end }}
          resources:
            {{- include "ll1.resources" . | nindent 12 }}
          volumeMounts:
            {{- toYaml $mounts | nindent 12 }}
      volumes:
        {{- toYaml $volumes | nindent 8 }}
