package dev.createosemu.internal.platform.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorizedKeyTest {
  private static final String KEY =
      "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";

  /** Public halves of throwaway keys from ssh-keygen. */
  @Test
  void everyTypeThatSshKeygenMakesIsAccepted() throws Exception {
    try (var in = getClass().getResourceAsStream("/ssh-keys.txt")) {
      var lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();

      assertThat(lines).hasSize(7);
      for (String line : lines) {
        assertThat(AuthorizedKey.canonical(line + " a comment")).isEqualTo(line);
      }
    }
  }

  @Test
  void optionsCommentsAndOuterBlanksAreDropped() throws BadKeyException {
    assertThat(
            AuthorizedKey.canonical("# note\n command=\"a \\\" b\",no-pty\t" + KEY + " me@box\n"))
        .isEqualTo(KEY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' ' | empty entry
          word | ssh: no key found
          '# KEY' | ssh: no key found
          ssh-rsa !!!! | illegal base64 data at input byte 0
          ssh-rsa AAAAA | illegal base64 data at input byte 4
          ssh-dss AAAAB3NzaC1kc3MAAAAAAAAAAAAAAAAAAAAA | ssh: unsupported DSA key size 0
          ssh-rsa AAAA | ssh: short read
          KEYAAAA | ssh: trailing junk in public key
          KEY\\nKEY | multiple keys in one entry
          """)
  void badEntryIsRefusedInTheLibrarysWords(String entry, String reason) {
    assertThatThrownBy(
            () -> AuthorizedKey.canonical(entry.replace("KEY", KEY).replace("\\n", "\n")))
        .isInstanceOf(BadKeyException.class)
        .hasMessageEndingWith(reason);
  }
}
