package dev.createosemu.testcontainers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.model.Ports.Binding;
import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import dev.createosemu.SandboxState;
import dev.createosemu.Settings;
import java.net.InetAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.output.OutputFrame.OutputType;
import org.testcontainers.containers.wait.strategy.Wait;

@ExtendWith(DockerAtHand.class)
class CreateOsContainerIT {
  private static final Settings ONE_PUBLIC_SANDBOX =
      Settings.builder().sandboxes(SandboxSpec.running().withIngress(true)).build();

  private final DockerClient docker = DockerClientFactory.lazyClient();
  @AutoClose private final CreateOsContainer container = new CreateOsContainer();
  @TempDir private Path folder;

  @Test
  void runsAsNonRootFromItsArchiveWithAnEmptyJournal() throws Exception {
    container.withEnv("JAVA_TOOL_OPTIONS", "-Xshare:on").start();

    assertThat(container.emulator().clock().mode()).isEqualTo(ClockMode.REAL);
    assertThat(container.emulator().journal().requests()).isEmpty();
    assertThat(container.execInContainer("cat", "/proc/1/status").getStdout())
        .contains("Uid:\t10001");
    assertThat(container.execInContainer("cat", "/proc/1/maps").getStdout())
        .contains("classes.jsa");
    assertThat(container.getLogs()).contains("listening on", "set --control-token");
  }

  @Test
  void bothPortsArePublishedOnLoopbackOnly() throws Exception {
    assumeTrue(InetAddress.getByName(container.getHost()).isLoopbackAddress());

    container.withHttps().start();

    assertThat(container.getContainerInfo().getNetworkSettings().getPorts().getBindings().values())
        .hasSize(2)
        .allSatisfy(
            bindings ->
                assertThat(bindings).extracting(Binding::getHostIp).containsExactly("127.0.0.1"));
  }

  @Test
  void keepsItsArchiveOnALargeHost() throws Exception {
    container.withEnv("JAVA_TOOL_OPTIONS", "-XX:MaxRAM=256g -XX:InitialHeapSize=64m").start();

    assertThat(container.execInContainer("cat", "/proc/1/maps").getStdout())
        .contains("classes.jsa");
  }

  @Test
  void warningsOfTheJvmStayOffStdout() {
    // A heap this large cannot use the archive, and large pages are seldom set up.
    container
        .withEnv("JAVA_TOOL_OPTIONS", "-Xmx40g -Xms64m -XX:+UseLargePages")
        .waitingFor(Wait.forLogMessage("listening on .*\\n", 1))
        .start();

    assertThat(container.getLogs(OutputType.STDOUT)).startsWith("listening on");
    assertThat(container.getLogs(OutputType.STDERR)).contains("warning");
  }

  @Test
  void healthCheckIgnoresTheServersOptionsAndSigtermEndsItCleanly() throws Exception {
    container
        .withEnv("JAVA_TOOL_OPTIONS", "-Xms64m")
        .withEnv("_JAVA_OPTIONS", "-Xms64m")
        .withEnv(
            "JDK_JAVA_OPTIONS",
            "-Dcom.sun.management.jmxremote.port=9010 -Dcom.sun.management.jmxremote.host=127.0.0.1"
                + " -Dcom.sun.management.jmxremote.authenticate=false"
                + " -Djava.rmi.server.hostname=127.0.0.1")
        .start();
    var check = container.getContainerInfo().getConfig().getHealthcheck().getTest();

    assertThat(
            container.execInContainer(check.stream().skip(1).toArray(String[]::new)).getExitCode())
        .isZero();
    docker.stopContainerCmd(container.getContainerId()).withTimeout(30).exec();
    assertThat(container.getCurrentContainerInfo().getState().getExitCodeLong()).isZero();
  }

  @Test
  void imageIsBuiltOnceAndCanBeNamed() {
    String name = container.getDockerImageName();
    String id = docker.inspectImageCmd(name).exec().getId();

    try (var again = new CreateOsContainer();
        var named = new CreateOsContainer(name)) {
      named.start();

      assertThat(docker.inspectImageCmd(again.getDockerImageName()).exec().getId()).isEqualTo(id);
      assertThat(named.getApiKey()).isEqualTo("emulator-key");
    }
  }

  @Test
  void configFileIsCheckedAtOnceAndThenUsed() throws Exception {
    Path bad = Files.writeString(folder.resolve("bad.yaml"), "sed: 1");
    Path good =
        Files.writeString(
            folder.resolve("good.yaml"),
            "ready: false\r\nsandboxes: [{name: first}]",
            StandardCharsets.UTF_16);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> container.withConfigFile(bad))
        .withMessageContaining("did you mean seed?");
    container.withConfigFile(good).start();
    assertThat(container.emulator().sandboxes())
        .extracting(SandboxState::name)
        .containsExactly("first");
  }

  @Test
  void settingsOfAnySizeReachAReadOnlyRoot() {
    String large = "x".repeat(1 << 20);
    container
        .withSettings(Settings.builder().seed(1).build())
        .withSettings(
            Settings.builder()
                .seed(2)
                .sandboxes(SandboxSpec.running().withFile("/large", large))
                .build())
        .withCreateContainerCmdModifier(command -> command.getHostConfig().withReadonlyRootfs(true))
        .start();
    Emulator emulator = container.emulator();

    assertThat(container.getContainerInfo().getHostConfig().getReadonlyRootfs()).isTrue();
    assertThat(emulator.seed()).isEqualTo(2);
    assertThat(emulator.sandbox(emulator.sandboxes().get(0).id()).readFile("/large").orElseThrow())
        .hasSize(large.length());
  }

  @Test
  void urlsInRepliesGoThroughTheMappedPort() throws Exception {
    container.withSettings(ONE_PUBLIC_SANDBOX).start();
    var list =
        HttpRequest.newBuilder(container.getBaseUri().resolve("/v1/sandboxes"))
            .header("X-Api-Key", container.getApiKey());

    assertThat(HttpClient.newHttpClient().send(list.build(), BodyHandlers.ofString()).body())
        .contains("\"ingress_url_template\":\"" + container.getBaseUri() + "/_ingress/");
  }

  @Test
  void urlsInRepliesGoThroughANetworkAlias() throws Exception {
    try (Network network = Network.newNetwork();
        var emulator =
            new CreateOsContainer()
                .withSettings(ONE_PUBLIC_SANDBOX)
                .withNetwork(network)
                .withNetworkAliases("createos");
        var neighbour =
            new GenericContainer<>(emulator.getDockerImageName()).withNetwork(network)) {
      emulator.start();
      neighbour.start();

      var reply =
          neighbour.execInContainer(
              "bash",
              "-c",
              "exec 3<>/dev/tcp/createos/8080; printf 'GET /v1/sandboxes HTTP/1.0\\r"
                  + "\\n"
                  + "Host: createos:8080\\r"
                  + "\\n"
                  + "X-Api-Key: emulator-key\\r"
                  + "\\n"
                  + "\\r"
                  + "\\n"
                  + "' >&3; cat <&3");

      assertThat(reply.getStdout())
          .as(reply.getStderr())
          .contains("\"http://createos:8080/_ingress/");
    }
  }
}
