{{/* A release's name may have dots and begin with a digit, and a Service's may not. */}}
{{- define "ll1.fullname" -}}
{{- $name := ternary .Release.Name (printf "%s-%s" .Release.Name .Chart.Name) (contains .Chart.Name .Release.Name) -}}
{{- if regexMatch "^[0-9]" $name -}}
  {{- $name = printf "%s-%s" .Chart.Name .Release.Name -}}
{{- end -}}
{{- .Values.fullnameOverride | default $name | replace "." "-" | trunc 63 | trimSuffix "-" -}}
{{- end -}}

{{- define "ll1.releaseLabels" -}}
app.kubernetes.io/name: {{ .Chart.Name | quote }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{/* The component keeps the test pod out of the Service. A Deployment's selector can never change. */}}
{{- define "ll1.selector" -}}
{{ include "ll1.releaseLabels" . }}
app.kubernetes.io/component: server
{{- end -}}

{{- define "ll1.testSelector" -}}
{{ include "ll1.releaseLabels" . }}
app.kubernetes.io/component: test
{{- end -}}

{{- define "ll1.labels" -}}
{{ include "ll1.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service | quote }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" | quote }}
{{- end -}}

{{/* Labels come last, so that a resource can add its own. */}}
{{- define "ll1.metadata" -}}
name: {{ include "ll1.fullname" . | quote }}
namespace: {{ .Release.Namespace | quote }}
labels:
  {{- include "ll1.labels" . | nindent 2 }}
{{- end -}}

{{- define "ll1.rootPath" -}}
{{- .Values.settings.root_path | default "" | trimSuffix "/" -}}
{{- end -}}
