# The default guest image. The emulator passes guest-packages.txt in PACKAGES.
FROM debian:bookworm-slim
ARG PACKAGES
# As on devbox:1, pip may install outside a virtual environment.
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $PACKAGES \
    && rm -rf /var/lib/apt/lists/* /usr/lib/python3*/EXTERNALLY-MANAGED
