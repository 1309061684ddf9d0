package dev.createosemu.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.ClockMode;
import dev.createosemu.Settings;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.internal.tls.Certificates;
import dev.createosemu.testing.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuthorityDocumentTest {
  private static final X509Certificate FIRST = new Authority().certificate();
  private static final X509Certificate SECOND = new Authority().certificate();

  @TempDir private Path folder;

  @Test
  void takesBundlesWithCommentsAndDer() throws IOException, CertificateEncodingException {
    Path bundle =
        write(
            "all.pem",
            "# Ours\n"
                + Certificates.toPem(FIRST)
                + "\n# Theirs\n"
                + Certificates.toPem(SECOND)
                + "\n# End\n");
    Path der = Files.write(folder.resolve("one.der"), FIRST.getEncoded());

    assertThat(Settings.fromFile(configListing(bundle, der)).caCertificates())
        .containsExactly(FIRST, SECOND, FIRST);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "hello",
        "-----BEGIN CERTIFICATE-----\nMIIB",
        "-----BEGIN PRIVATE KEY-----\nc2VjcmV0\n-----END PRIVATE KEY-----\n"
      })
  void fileWithoutCertificatesIsRefusedByName(String content) throws IOException {
    Path bad = write("bad.pem", content);
    Path config = configListing(write("good.pem", Certificates.toPem(FIRST)), bad);

    assertThatThrownBy(() -> Settings.fromFile(config))
        .hasMessage(
            config
                + ", line 3: ca_certificates: "
                + bad
                + " must hold one or more certificates and no key, in PEM or DER");
  }

  @Test
  void bundleThatIsCutShortIsRefused() throws IOException {
    String second = Certificates.toPem(SECOND);
    Path cut = write("cut.pem", Certificates.toPem(FIRST) + second.substring(0, 200));

    assertThatThrownBy(() -> Settings.builder().caCertificates(cut))
        .hasMessageContaining(cut + " must hold");
  }

  @Test
  void pathThatIsNoFileIsRefusedByName() {
    assertThatThrownBy(() -> Settings.builder().caCertificates(folder.resolve("none")))
        .hasMessage("ca_certificates: " + folder.resolve("none") + " does not exist");
    assertThatThrownBy(() -> Settings.builder().caCertificates(folder))
        .hasMessage("ca_certificates: " + folder + " is not a file");
  }

  @Test
  void configForAContainerNeedsNoOtherFile() throws IOException {
    Path pem = write("ca.pem", Certificates.toPem(FIRST));
    byte[] content = ConfigFile.at(configListing(pem)).selfContained();
    Files.delete(pem);

    Settings read =
        new ConfigFile("copy", content).over(Settings.builder().clockMode(ClockMode.REAL).build());

    assertThat(read.caCertificates()).containsExactly(FIRST);
    assertThat(read.clockMode()).isEqualTo(ClockMode.REAL);
  }

  @Test
  void resetCannotChangeThemNorLearnWhichFilesExist() throws IOException {
    Path other = write("other.pem", Certificates.toPem(SECOND));
    try (var api = new Api(settings -> settings.caCertificates(List.of(FIRST)))) {
      for (String list : List.of("", quoted(other), quoted(folder), "'none'")) {
        assertThat(
                api.call("POST /_emulator/reset", "{'ca_certificates':[" + list + "]}").toString())
            .startsWith("400")
            .contains("ca_certificates is taken only at start-up");
      }
      assertThat(api.call("POST /_emulator/reset?from_defaults=true").status()).isLessThan(300);
    }
  }

  private Path configListing(Path... files) throws IOException {
    var text = new StringBuilder("ca_certificates:\n");
    for (Path file : files) {
      text.append("  - ").append(file).append('\n');
    }
    return write("emulator.yaml", text.toString());
  }

  private static String quoted(Path path) {
    return "'" + path.toString().replace('\\', '/') + "'";
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }
}
