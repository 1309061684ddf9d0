package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.tls.Authority;
import dev.createosemu.internal.tls.Certificates;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The authorities that {@code ca_certificates} or a guest image brings. */
@OnDocker
class OtherAuthoritiesTest {
  private static final Authority COMPANY = new Authority();

  @Test
  void listedAuthorityIsTrustedByEveryClientAlsoInAFork() throws IOException {
    try (LoopbackServer server = companyServer();
        Api api =
            TestEngine.start(
                settings ->
                    settings
                        .forward("company.test:443", server.address())
                        .caCertificates(List.of(COMPANY.certificate())))) {
      Api.Box box = api.create();
      box.stdout("update-ca-certificates --fresh");
      box.pause();

      assertThat(
              box.fork()
                  .stdout(
                      """
                      set -e; url=https://company.test/; curl -sS $url; wget -qO- $url
                      python -c "from pip._vendor import requests; print(end=requests.get('$url').text)"
                      for js in node bun; do $js -e "fetch('$url').then(r => r.text()).then(t => process.stdout.write(t))"; done
                      """))
          .isEqualTo("ours\n".repeat(5));
    }
  }

  @Test
  void httpsTargetOfAForwardNeedsATrustedAuthority() throws IOException {
    try (LoopbackServer listed = companyServer();
        LoopbackServer unknown = LoopbackServer.under(new Authority());
        Api api =
            TestEngine.start(
                settings ->
                    settings
                        .forward("listed.test:443", listed.url())
                        .forward("url.test:443", unknown.url())
                        .forward("raw.test:443", unknown.address())
                        .caCertificates(List.of(COMPANY.certificate())))) {
      assertThat(
              api.create()
                  .stdout("for at in listed url raw; do curl -s https://$at.test/; echo $?; done"))
          .isEqualTo("ours\n0\n52\n60\n");
      assertThat(api.emulator().unemulated().toString())
          .contains("the forward of https://url.test to " + unknown.url() + ", which failed: PKIX");
    }
  }

  @Test
  void imagesOwnAuthorityForNodeStaysBesideTheEmulators(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("own.pem"), Certificates.toPem(COMPANY.certificate()));
    Files.writeString(
        folder.resolve("Dockerfile"),
        "FROM " + TestEngine.IMAGE + "\nCOPY own.pem /\nENV NODE_EXTRA_CA_CERTS=/own.pem\n");
    TestEngine.docker("build", "--tag=local/own-authority", folder.toString());
    try (LoopbackServer server = companyServer();
        Api api =
            TestEngine.start(
                settings ->
                    settings
                        .guestImage("local/own-authority")
                        .forward("company.test:443", server.address())
                        .urlStubs(UrlStub.of("https://api.example/*", StubResponse.ok(""))))) {
      assertThat(
              api.create()
                  .stdout(
                      """
                      echo $NODE_EXTRA_CA_CERTS
                      for at in company.test api.example; do node -e "fetch('https://$at/').then(r => console.log(r.status))"; done
                      """))
          .isEqualTo("/own.pem\n200\n200\n");
    } finally {
      TestEngine.docker("image", "rm", "--force", "local/own-authority");
    }
  }

  private static LoopbackServer companyServer() throws IOException {
    return LoopbackServer.under(COMPANY)
        .on("/", exchange -> LoopbackServer.reply(exchange, "ours\n"));
  }
}
