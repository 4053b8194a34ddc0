apiVersion: v2
name: flybridge
description: A Flybridge for each developer, with its own volume and host name, behind OpenID Connect
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.27.0-0"
