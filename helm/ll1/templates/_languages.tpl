{{/* The ConfigMap's content. Manifests travel as UTF-8, so a file in any other encoding goes as base64. */}}
{{- define "ll1.languageFiles" -}}
{{- $text := dict -}}
{{- $binary := dict -}}
{{- $size := 0 -}}
{{- range $name, $language := .Values.languages -}}
{{- range $part, $content := $language -}}
  {{- $file := printf "%s.%s" $name (eq $part "lexer" | ternary "py" "ll1") -}}
  {{- $isWide := contains "\x00" $content -}}
  {{- /* A release keeps its values as JSON, which has U+FFFD for each byte that was not UTF-8. */ -}}
  {{- $survives := list $content | toJson | fromJsonArray | first | eq $content -}}
  {{- if and $isWide $survives (contains "\uFFFD" $content) -}}
    {{- fail (printf "languages.%s.%s was UTF-16 or UTF-32, which a release cannot keep. Give it again with --set-file, or save it as UTF-8." $name $part) -}}
  {{- else if or $isWide (not $survives) -}}
    {{- $_ := set $binary $file (b64enc $content) -}}
  {{- else -}}
    {{- $_ := set $text $file $content -}}
  {{- end -}}
  {{- $size = add $size (len $content) -}}
{{- end -}}
{{- end -}}
{{- if gt $size 0x100000 -}}
  {{- fail (printf "languages has %d bytes, and a ConfigMap holds 1Mi. Put them in the image or a volume, and name the folder in settings.languages." $size) -}}
{{- end -}}
{{- range $field, $files := dict "data" $text "binaryData" $binary }}
{{- with $files }}
{{ $field }}:
  {{- /* Quoted, not in blocks, so that every tab, CR and trailing space arrives as it was given. */}}
  {{- range $file, $content := . }}
  {{ $file }}: {{ quote $content }}
  {{- end }}
{{- end }}
{{- end }}
{{- end -}}
