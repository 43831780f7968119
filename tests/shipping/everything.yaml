# Every part of the chart, switched on.
image: {repository: registry.example/team/ll1, tag: "1.10"}
imagePullSecrets: [{name: registry}]
settings:
  port: 9000
  root_path: /tools/ll1/
  cors_origins: ["https://one.example", "https://two.example"]
  lexer: [sums=ll1_lexers.expr]
  languages: [/srv/more]
  workers: 1
  deadline: 30.5
auth: {existingSecret: ll1-tokens, tokensKey: accepted}
languages:
  colours:
    grammar: |
      %token NAME /[a-z]+/
      %token HEX /#[0-9a-f]{6}/
      palette → NAME '=' HEX palette | ε
  sum:
    grammar: "E -> E + NUMBER {: $1 + $3 :} | NUMBER\r\n"
    lexer: |
      from _bases import BINARY

      tokens = ["NUMBER"]
      literals = "+"
      t_ignore = " "

      def t_NUMBER(token):
          r"[01]+"
          token.value = int(token.value, BINARY)
          return token
  _bases:
    lexer: BINARY = 2
service: {type: LoadBalancer, port: 8080, annotations: {example.com/internal: "true"}}
ingress:
  enabled: true
  className: public
  annotations: {example.com/body-size: 32m}
  hosts: [ll1.example, "*.ll1.example"]
  tls: [{secretName: certificate, hosts: [ll1.example]}]
autoscaling: {enabled: true}
podDisruptionBudget: {enabled: true, maxUnavailable: 25%}
networkPolicy:
  enabled: true
  from: [{namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: ingress}}}]
  egress: [{ports: [{port: 53, protocol: UDP}]}]
serviceMonitor: {enabled: true, labels: {release: prometheus}, tokenKey: prometheus}
fullnameOverride: grammars
serviceAccountName: parser
priorityClassName: low
podLabels: {team: compilers}
podAnnotations: {example.com/owner: compilers}
nodeSelector: {kubernetes.io/os: linux}
tolerations: [{key: spot, operator: Exists}]
affinity:
  podAntiAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      - {topologyKey: kubernetes.io/hostname, labelSelector: {matchLabels: {team: compilers}}}
topologySpreadConstraints: [{maxSkew: 1, topologyKey: topology.kubernetes.io/zone, whenUnsatisfiable: ScheduleAnyway}]
extraEnv: [{name: TZ, value: UTC}]
extraVolumes: [{name: more, emptyDir: {}}]
extraVolumeMounts: [{name: more, mountPath: /srv/more}]
