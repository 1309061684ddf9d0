# Build the jar first: ./run --version && docker build -t createos-emulator .
ARG BASE_IMAGE=eclipse-temurin:21-jre

# An empty folder, made without any tool that the base may lack.
FROM ${BASE_IMAGE} AS empty
WORKDIR /state

FROM ${BASE_IMAGE}

WORKDIR /opt/createos
COPY emulator/target/createos-emulator.jar emulator.jar

# A static archive, because a dynamic one needs a base archive that some runtimes lack.
RUN ["java", "-XX:DumpLoadedClassList=classes.list", "-cp", "emulator.jar", "dev.createosemu.internal.cli.WarmUp"]
RUN ["java", "-Xshare:dump", "-Xlog:disable", "-XX:SharedClassListFile=classes.list", "-XX:SharedArchiveFile=classes.jsa", "-cp", "/opt/createos/emulator.jar"]

# A new volume takes its owner from here. CREATEOS_EMULATOR_STATE=/state keeps the world in it.
COPY --from=empty --chown=10001:10001 /state /state

USER 10001:10001
ENV CREATEOS_EMULATOR_HOST=0.0.0.0
# The second is for HTTPS, which CREATEOS_EMULATOR_HTTPS_PORT=8443 turns on.
EXPOSE 8080 8443

# The server's options are not for the check's JVM: a heap would be taken twice, and a debugger's port is in use.
# The docker runtime's first start builds the guest image. The first success ends the start period.
HEALTHCHECK --interval=5s --start-period=15m \
  CMD ["sh", "-c", "unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; exec java -Xmx16m -cp /opt/createos/emulator.jar dev.createosemu.internal.cli.HealthCheck"]

# The archive needs compressed pointers. Asking for them keeps the heap under 32 GiB on a large host.
# The JVM's warnings go to stderr, because scripts read the first line of stdout.
ENTRYPOINT ["java", "-XX:SharedArchiveFile=/opt/createos/classes.jsa", \
  "-XX:MaxRAMPercentage=50", "-XX:+UseCompressedOops", \
  "-Xlog:all=off", "-Xlog:all=warning:stderr", \
  "-jar", "/opt/createos/emulator.jar"]
