# Adds the docker command to the emulator's image, for the docker runtime:
#   docker build -f docker-runtime.Dockerfile -t createos-emulator-docker .
ARG EMULATOR_IMAGE=createos-emulator
ARG DOCKER_CLI_IMAGE=docker:27-cli
FROM ${DOCKER_CLI_IMAGE} AS cli

FROM ${EMULATOR_IMAGE}
COPY --from=cli /usr/local/bin/docker /usr/local/bin/docker
ENV PATH=${PATH}:/usr/local/bin CREATEOS_EMULATOR_RUNTIME=docker
# The socket's group differs from host to host, and whoever may use it is as good as root.
USER 0:0
