{{/* A value as text. Printed plainly, 5000000 from a values file would be 5e+06. */}}
{{- define "ll1.text" -}}
{{- if kindIs "string" . }}{{ . }}{{ else if kindIs "slice" . }}{{ join "," . }}{{ else }}{{ toJson . }}{{ end -}}
{{- end -}}

{{/* A Kubernetes quantity, such as 1.5Gi or 500m, as a number. */}}
{{- define "ll1.number" -}}
{{- $text := include "ll1.text" . -}}
{{- $unit := regexFind "[A-Za-z]*$" $text -}}
{{- $factors := dict "" 1 "m" 0.001 "k" 1e3 "M" 1e6 "G" 1e9 "T" 1e12 "P" 1e15 "E" 1e18 "Ki" 0x400 "Mi" 0x100000 "Gi" 0x40000000 "Ti" 0x10000000000 "Pi" 0x4000000000000 "Ei" 0x1000000000000000 -}}
{{- mulf (trimSuffix $unit $text) (get $factors $unit) -}}
{{- end -}}

{{/* The same, rounded up to whole bytes or CPUs. */}}
{{- define "ll1.whole" -}}
{{- include "ll1.number" . | ceil | int64 -}}
{{- end -}}

{{- define "ll1.mebibytes" -}}
{{- divf (include "ll1.whole" .) 0x100000 | ceil | int64 -}}
{{- end -}}

{{/* Counted here and passed on, so that the memory limit holds even where a runtime hides the cgroup. */}}
{{- define "ll1.workers" -}}
{{- if .Values.settings.workers -}}
  {{- int .Values.settings.workers -}}
{{- else -}}
  {{- $cpu := (.Values.resources.limits).cpu | required "Set resources.limits.cpu or settings.workers: one of them decides the number of workers." -}}
  {{- min 8 (include "ll1.whole" $cpu) -}}
{{- end -}}
{{- end -}}

{{/* Below this sum, the kernel would kill the pod before the service could refuse the one request at fault. */}}
{{- define "ll1.memoryLimit" -}}
{{- $settings := .Values.settings -}}
{{- $workers := include "ll1.workers" . -}}
{{- $worker := include "ll1.mebibytes" $settings.worker_memory_bytes -}}
{{- if lt (include "ll1.whole" $settings.worker_memory_bytes | int64) 0x8000000 -}}
  {{- fail "settings.worker_memory_bytes must be at least 128Mi." -}}
{{- end -}}
{{- $quick := min 256 $worker -}}
{{- /* A request that is alone may pass max_buffered_bytes. */ -}}
{{- $alone := add (include "ll1.mebibytes" $settings.max_body_bytes) (include "ll1.mebibytes" $settings.max_answer_bytes) -}}
{{- $transit := max $alone (include "ll1.mebibytes" $settings.max_buffered_bytes) -}}
{{- $needed := add 128 $transit $quick (mul $workers $worker) -}}
{{- $given := (.Values.resources.limits).memory -}}
{{- if and $given (lt (include "ll1.mebibytes" $given | int64) $needed) -}}
  {{- fail (printf "resources.limits.memory is below the %dMi that the settings can use: %s workers of %sMi (settings.worker_memory_bytes), %dMi in transit (max_buffered_bytes, or max_body_bytes + max_answer_bytes if more), %dMi for the quick worker and 128Mi for the server. Raise it, leave it out, or lower those settings." $needed $workers $worker $transit $quick) -}}
{{- end -}}
{{- /* Kubernetes refuses a limit below the request. */ -}}
{{- $requested := (.Values.resources.requests).memory | default 0 | include "ll1.mebibytes" -}}
{{- $given | default (printf "%dMi" (max $needed $requested)) | include "ll1.text" -}}
{{- end -}}

{{/* Kubernetes refuses a request above its limit. The default request for CPU gives way; any other is a mistake. */}}
{{- define "ll1.resources" -}}
{{- $resources := merge (dict "limits" (dict "memory" (include "ll1.memoryLimit" .))) (deepCopy .Values.resources) -}}
{{- range $name, $request := $resources.requests -}}
  {{- $limit := get $resources.limits $name -}}
  {{- if and $request $limit -}}
  {{- if gt (include "ll1.number" $request | float64) (include "ll1.number" $limit | float64) -}}
    {{- if and (eq $name "cpu") (eq (toString $request) "500m") -}}
      {{- $_ := set $resources.requests $name $limit -}}
    {{- else -}}
      {{- fail (printf "resources.requests.%s (%v) is above resources.limits.%s (%v)." $name $request $name $limit) -}}
    {{- end -}}
  {{- end -}}
  {{- end -}}
{{- end -}}
{{- toYaml $resources -}}
{{- end -}}

{{/* After SIGTERM the server allows a request a deadline's wait and a deadline's work, with a second over each. */}}
{{- define "ll1.gracePeriod" -}}
{{- add .Values.shutdownDelaySeconds (addf .Values.settings.deadline 1 | mulf 2 | ceil) 5 -}}
{{- end -}}
