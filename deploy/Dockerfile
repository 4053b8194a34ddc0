# From the repository's root: docker build --file deploy/Dockerfile --tag flybridge .

# Claude's adapter needs Node 22 or later.
ARG BASE=node:22-bookworm-slim

FROM ${BASE} AS build
WORKDIR /src
COPY . .
RUN mkdir /out && npm pack --pack-destination /out

FROM ${BASE}
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates curl git less openssh-client procps tini \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /out /tmp/out
# The native modules come prebuilt.
RUN npm install --global --ignore-scripts --no-audit --no-fund /tmp/out/flybridge-*.tgz \
 && rm -rf /tmp/out /root/.npm \
 && install --directory --owner=node --group=node /home/node/project

# The base image's user "node", by number, since Kubernetes can't tell from a name that it is not root.
USER 1000:1000
WORKDIR /home/node
# All that changes is in the home folder: the project, the sessions, the agents and their sign-ins.
VOLUME /home/node

ENV HOME=/home/node \
    SHELL=/bin/bash \
    LANG=C.UTF-8 \
    NPM_CONFIG_PREFIX=/home/node/.local \
    PATH=/usr/local/bin:/usr/bin:/bin:/home/node/.local/bin \
    FLYBRIDGE_HOST=0.0.0.0 \
    FLYBRIDGE_PORT=4780 \
    FLYBRIDGE_PROJECT_DIR=/home/node/project \
    FLYBRIDGE_LOG_FORMAT=json
EXPOSE 4780

# The second try is for a bridge with its own certificate, which does not name this address.
HEALTHCHECK --start-period=60s --timeout=10s \
  CMD curl --fail --silent --noproxy '*' "http://127.0.0.1:$FLYBRIDGE_PORT/healthz" \
   || curl --fail --silent --noproxy '*' --insecure "https://127.0.0.1:$FLYBRIDGE_PORT/healthz" \
   || exit 1

# tini reaps the processes that agents' commands leave behind, which Node as process 1 would not.
ENTRYPOINT ["tini", "--", "flybridge", "--no-open", "--no-print-link"]
