packages:
  - apps/*
  - packages/*
  - e2e

# Each of these ships a prebuilt binary, so that an install needs no compiler.
allowBuilds:
  "@photostructure/sqlite": false
  esbuild: false
  node-pty: false
