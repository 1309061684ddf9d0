package dev.createosemu.internal.simulated.commands.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WgetTest {
  @AutoClose private final TestGuest guest = new TestGuest();

  @Test
  void timeoutEndsTheWaitForASilentServer() {
    var result =
        guest.bash(
            "sleep 99 | nc -l 8000 >/dev/null & wget -q -t1 -T5 localhost:8000; echo $? $SECONDS");

    assertThat(result.stdout()).isEqualTo("4 5\n");
  }

  @Test
  void continuingIsReportedOnlyIfTheFileIsNotTheStartOfTheDownload() {
    guest.write("/srv/f", "body");
    guest.bash("python3 -m http.server -d /srv >/dev/null 2>&1 &");

    assertThat(guest.bash("printf bo >f; wget -qc localhost:8000/f; cat f").stdout())
        .isEqualTo("body");
    assertThat(guest.gaps()).isEmpty();

    guest.bash("printf xx >f; wget -qc localhost:8000/f");
    assertThat(guest.gaps()).singleElement().asString().startsWith("wget -c");
  }
}
