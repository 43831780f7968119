apiVersion: v2
name: ll1
description: LL(1) grammars as a REST service
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
keywords: [grammar, parser, ll1]
