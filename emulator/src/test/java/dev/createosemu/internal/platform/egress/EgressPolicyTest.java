package dev.createosemu.internal.platform.egress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.machine.Reachability;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EgressPolicyTest {
  @ParameterizedTest
  @CsvSource({
    "a.example *, b.example, 25, OPEN",
    "a.example, A.Example., 443, OPEN",
    "a.example, sub.a.example, 443, CLOSED",
    "a.example, a.example, 22, REFUSED",
    "a.example, 192.0.2.1, 80, CLOSED",
    "a.example, 1.1.1.1, 53, OPEN",
    "a.example:443, a.example, 80, CLOSED",
    "a.example:22, a.example, 22, REFUSED",
    "*.a.example, x.a.example, 80, OPEN",
    "*.a.example, a.example, 80, CLOSED",
    "*.a.example, x.y.a.example, 80, CLOSED",
    "*:443, a.example, 443, CLOSED",
    "a.example https://b.example, a.example, 443, CLOSED",
    "192.0.2.0/24, 192.0.2.255, 22, OPEN",
    "192.0.2.0/25, 192.0.2.128, 80, REFUSED",
    "192.0.2.0/24:8080, 192.0.2.1, 80, REFUSED",
    "192.0.2.1:0, 192.0.2.1, 80, OPEN",
    "192.0.2.1, a.example, 443, UNRESOLVED",
    "1.1.1.1:53, a.example, 443, REFUSED",
    "0.0.0.0/0, a.example, 443, OPEN",
    "*, 2001:db8::1, 443, REFUSED"
  })
  void rulesDecideAConnection(String rules, String host, int port, Reachability expected) {
    assertThat(new EgressPolicy(List.of(rules.split(" ", -1))).reach(host, port))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "a.com:https, true", "a.com:-1, true", "a.com:65536, true", "a.com:80-90, true",
    "a.com:65535, false", "a.com:, false", ":x, false", "https://a.com, false"
  })
  void onlyAPortCanMakeARuleBad(String rule, boolean bad) {
    assertThat(new EgressPolicy(List.of("*", rule)).hasBadPort()).isEqualTo(bad);
  }

  @ParameterizedTest
  @CsvSource({
    "::, true", "::1, true", "1:2:3:4:5:6:7:8, true", "::ffff:192.0.2.1, true", "1::2::3, false",
    "1:2:3:4:5:6:7, false", "1:2:3:4::5:6:7:8, false", "12345::, false", "192.0.2.1, false",
        "name, false"
  })
  void ipv6IsRecognizedWithoutALookUp(String text, boolean valid) {
    assertThat(Addresses.isIpv6(text)).isEqualTo(valid);
  }
}
