package dev.createosemu.internal.docker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.StubResponse;
import dev.createosemu.UrlStub;
import dev.createosemu.testing.Api;
import dev.createosemu.testing.OnDocker;
import org.junit.jupiter.api.Test;

/** Which authorities a guest's programs trust. */
@OnDocker
class TrustTest {
  private static final UrlStub EMPTY_PAGES =
      UrlStub.of("https://api.example/*", StubResponse.ok(""));

  @Test
  void stubsStayTrustedWhenTheSystemsBundleIsMadeAnew() {
    try (Api api = TestEngine.start(settings -> settings.urlStubs(EMPTY_PAGES))) {
      assertThat(
              api.create()
                  .stdout(
                      """
                      set -e; unset SSL_CERT_FILE; update-ca-certificates --fresh >&2
                      wget -qO- https://api.example/; git ls-remote https://api.example/a.git; echo trusted
                      """))
          .isEqualTo("trusted\n");
    }
  }
}
