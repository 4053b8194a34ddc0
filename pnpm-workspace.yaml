packages:
  - apps/*
  - packages/*
  - e2e

# Each of these ships a prebuilt binary, so that an install needs no compiler.
allowBuilds:
  "@photostructure/sqlite": false
  esbuild: false
  node-pty: false

# Later versions ask for Node 22, which makes the first `npm start` on Node 20 print a warning.
overrides:
  knip>strip-json-comments: 5.0.3
  # Only its command line needs this, and the page uses the library.
  katex>commander: "-"
