# docs/deployment.md explains these values; values.schema.json refuses any others.

# No image is published: build the Dockerfile and push it to your registry.
image:
  repository: ll1
  tag: ""  # By default, the chart's appVersion.
  digest: ""  # sha256:..., which wins over the tag.
  pullPolicy: IfNotPresent
imagePullSecrets: []

replicaCount: 1

# The service's settings, under the names that its refusals give. docs/service.md describes them.
# Those that end in _bytes take a number, or a quantity such as 512Mi.
settings:
  host: 0.0.0.0  # "::" in an IPv6 cluster.
  port: 8000
  root_path: ""  # Also the Ingress's path.
  cors_origins: []
  lexer: []  # NAME=module[:attribute], for modules in the image.
  languages: []  # Folders in the image or in extraVolumeMounts.
  encoding: ""  # That of all grammar files, such as GBK; else it is detected.
  workers: 0  # 0 for one per CPU of resources.limits.cpu, 8 at most.
  deadline: 30
  transfer_timeout: 60
  keep_alive_timeout: 75  # More than the proxy in front keeps an idle connection: 620 behind Google's load balancer.
  min_gzip_bytes: 64Ki
  worker_memory_bytes: 1536Mi
  cache_bytes: 128Mi
  max_body_bytes: 32Mi
  max_queue: 256
  max_buffered_bytes: 640Mi
  log_level: info
  max_grammar_chars: 4194304
  max_productions: 50000
  max_nesting: 200
  max_table_entries: 5000000
  max_states: 20000
  max_conflicts: 20000
  max_trace_symbols: 5000000
  max_derivation_symbols: 5000000
  max_value_items: 10000000
  max_errors: 100
  max_answer_bytes: 512Mi

# Bearer tokens. Without a Secret, whoever reaches the service may use it.
auth:
  existingSecret: ""
  tokensKey: tokens  # The Secret's key that holds the tokens, with commas between them.

# Your own languages by name, each with a `grammar`, a PLY `lexer` or both:
#   --set-file languages.calc.grammar=calc.ll1 --set-file languages.calc.lexer=calc.py
languages: {}

# Left out, limits.memory is what the settings can use: 4Gi with these values. A smaller one is refused.
resources:
  requests:
    cpu: 500m  # Lowered to limits.cpu, if that is less.
    memory: 384Mi
  limits:
    cpu: 2

service:
  type: ClusterIP
  port: 80
  annotations: {}

ingress:
  enabled: false
  className: ""
  annotations: {}
  hosts: []  # Host names.
  tls: []  # As in an Ingress: [{secretName: ..., hosts: [...]}].

autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 6
  targetCPUUtilizationPercentage: 80  # Of resources.requests.cpu.

podDisruptionBudget:
  enabled: false
  maxUnavailable: 1

networkPolicy:
  enabled: false
  # The peers that may connect, beside the test pod. Add your ingress controller and Prometheus.
  from:
    - podSelector: {}
  egress: []  # The service itself makes no outgoing connection.

serviceMonitor:
  enabled: false
  labels: {}
  interval: 30s
  tokenKey: ""  # With auth: a key of its Secret that holds just one of the tokens.

probes:
  startup: {periodSeconds: 2, timeoutSeconds: 2, failureThreshold: 60}
  liveness: {periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 3}
  readiness: {periodSeconds: 5, timeoutSeconds: 5, failureThreshold: 2}

# How long a stopping pod still takes requests, while the news of its going reaches the proxies.
shutdownDelaySeconds: 5

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  seccompProfile:
    type: RuntimeDefault

securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

fullnameOverride: ""
serviceAccountName: ""
priorityClassName: ""
podLabels: {}
podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}
topologySpreadConstraints: []
extraEnv: []
extraVolumes: []
extraVolumeMounts: []
