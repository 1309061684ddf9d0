# Build the jar first: ./run --version && docker build -t createos-emulator .
ARG BASE_IMAGE=eclipse-temurin:21-jre
FROM ${BASE_IMAGE}

WORKDIR /opt/createos
COPY emulator/target/createos-emulator.jar emulator.jar

# A static archive, because a dynamic one needs a base archive that some runtimes lack.
RUN ["java", "-XX:DumpLoadedClassList=classes.list", "-cp", "emulator.jar", "dev.createosemu.internal.cli.WarmUp"]
RUN ["java", "-Xshare:dump", "-Xlog:disable", "-XX:SharedClassListFile=classes.list", "-XX:SharedArchiveFile=classes.jsa", "-cp", "/opt/createos/emulator.jar"]

USER 10001:10001
ENV CREATEOS_EMULATOR_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=5s --start-period=10s \
  CMD ["java", "-Xmx16m", "-cp", "/opt/createos/emulator.jar", "dev.createosemu.internal.cli.HealthCheck"]
ENTRYPOINT ["java", "-XX:SharedArchiveFile=/opt/createos/classes.jsa", "-XX:MaxRAMPercentage=50", "-jar", "/opt/createos/emulator.jar"]
