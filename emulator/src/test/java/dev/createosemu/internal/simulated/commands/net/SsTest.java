package dev.createosemu.internal.simulated.commands.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.TestGuest;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code spec/shell/ss.cases} cannot record, since it depends on the machine. */
class SsTest {
  @AutoClose private final TestGuest guest = new TestGuest();

  @Test
  void agentHoldsItsPorts() {
    assertThat(
            guest
                .bash("ss -ltnpH | awk '{print $4, $6}' | cut -d, -f1,2 | sed -n '1p;$p'")
                .stdout())
        .isEqualTo("*:1024 users:((\"agent\",pid=1\n127.0.0.1:1029 users:((\"agent\",pid=1\n");
  }

  @Test
  void portsHaveTheirNamesUnlessNumbersAreAskedFor() {
    guest.write("/etc/services", "# ports\nhttp-alt\t8080/tcp\twebcache\nother 8081/udp\n");
    String script =
        """
        for port in 8080 8081; do nc -l $port >/dev/null 2>&1 & done
        ss -ltH sport ge :http-alt | awk '{print $4}'; ss -ltnH sport = :8080 | awk '{print $4}'
        """;

    assertThat(guest.bash(script).stdout())
        .isEqualTo("0.0.0.0:http-alt\n0.0.0.0:8081\n0.0.0.0:8080\n");
  }

  @Test
  void listenerForBothFamiliesIsAnIpv6Socket() {
    String script =
        """
        nc -l :: 8000 >/dev/null 2>&1 & nc -l ::1 8001 >/dev/null 2>&1 & sleep 1
        exec 3<>/dev/tcp/localhost/8000
        for family in 4 6; do ss -tanH$family sport ge :8000 | awk '{print $4, $5}'; echo; done
        """;

    assertThat(guest.bash(script).stdout())
        .isEqualTo(
            """
            127.0.0.1:40001 127.0.0.1:8000

            *:8000 *:*
            [::1]:8001 [::]:*
            [::ffff:127.0.0.1]:8000 [::ffff:127.0.0.1]:40001

            """);
  }

  @Test
  void userSeesOnlyItsOwnProcesses() {
    String script = "nc -l 80 >/dev/null 2>&1 & su nobody -s /bin/sh -c 'ss -ltnp'";

    assertThat(guest.bash(script).stdout()).contains("0.0.0.0:80").doesNotContain("users");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-s", "-x", "-K", "-t state time-wait", "-t dst 10.0.0.0/8", "-t dev lo"})
  void theRestIsAGap(String arguments) {
    var job = guest.openTerminal("sh", "-c", "ss " + arguments).tree();

    assertThat(job.gaps()).hasSize(1);
    assertThat(job.leader().exitStatus().code()).isEqualTo(1);
  }
}
