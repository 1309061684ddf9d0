# The default guest image. .ci/guest-root makes its like without a registry, so the work is in guest-setup.sh.
FROM docker.io/library/node:24-trixie-slim AS node
FROM docker.io/mikefarah/yq:4 AS yq

FROM docker.io/library/debian:trixie-slim
COPY --from=node /usr/local /usr/local
COPY --from=yq /usr/bin/yq /usr/local/bin/yq
COPY . /tmp/setup
RUN rm -f /usr/local/bin/docker-entrypoint.sh /usr/local/bin/yarn* && sh /tmp/setup/guest-setup.sh
