package dev.createosemu.testcontainers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.createosemu.SandboxSpec;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.containers.Network;

@ExtendWith(DockerAtHand.class)
class HttpsIT {
  @AutoClose private final CreateOsContainer container = new CreateOsContainer();

  @Test
  void isOffUntilItIsAskedFor() {
    assertThatIllegalStateException()
        .isThrownBy(container::getHttpsBaseUri)
        .withMessageContaining("withHttps()");
  }

  @Test
  void isServedOnTheMappedPort() throws Exception {
    container.withHttps().withControlToken("token").start();
    container.emulator().add(SandboxSpec.running().withIngress(true));

    assertThat(container.getHttpsBaseUri())
        .hasPort(container.getMappedPort(CreateOsContainer.HTTPS_PORT))
        .isEqualTo(container.emulator().httpsBaseUri());
    assertThat(listSandboxes(container).body())
        .contains("\"" + container.getHttpsBaseUri() + "/_ingress/");
  }

  @Test
  void certificateFitsTheEnginesAddressAndTheAliases() throws Exception {
    try (Network network = Network.newNetwork();
        var aliased =
            new CreateOsContainer()
                .withHttps()
                .withNetwork(network)
                .withNetworkAliases("createos")) {
      aliased.start();

      assertThat(certificateOf(aliased).getSubjectAlternativeNames())
          .contains(List.of(2, "createos"));
      assertThat(aliased.getEnvMap().get("CREATEOS_EMULATOR_HTTPS_HOSTS"))
          .startsWith(aliased.getHost() + ",");
    }
  }

  @Test
  void ownKeyStoreIsCheckedAtOnceAndPresentedFromAReadOnlyRoot(@TempDir Path folder)
      throws Exception {
    Path file = folder.resolve("own.p12");
    String host = container.getHost();
    List<String> keytool = new ArrayList<>();
    keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.addAll(
        List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=own", "-storepass", "secret"));
    keytool.addAll(
        List.of(
            "-ext",
            (host.matches("[\\d.]+") ? "san=ip:" : "san=dns:") + host,
            "-keystore",
            file.toString()));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> container.withHttps(file, "wrong"))
        .withMessageContainingAll("own.p12", "password");
    container
        .withHttps(file, "secret")
        .withCreateContainerCmdModifier(command -> command.getHostConfig().withReadonlyRootfs(true))
        .start();
    assertThat(certificateOf(container).getSubjectX500Principal()).hasToString("CN=own");
  }

  private static X509Certificate certificateOf(CreateOsContainer container) throws Exception {
    return (X509Certificate)
        listSandboxes(container).sslSession().orElseThrow().getPeerCertificates()[0];
  }

  private static HttpResponse<String> listSandboxes(CreateOsContainer container) throws Exception {
    var request =
        HttpRequest.newBuilder(container.getHttpsBaseUri().resolve("/v1/sandboxes"))
            .header("X-Api-Key", container.getApiKey());
    return HttpClient.newBuilder()
        .sslContext(container.getSslContext())
        .build()
        .send(request.build(), BodyHandlers.ofString());
  }
}
