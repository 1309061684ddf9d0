package dev.createosemu.internal.docker.egress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No test here opens a socket: the resolver and the dialler are its own. */
class InternetTest {
  private final List<String> dialled = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "127.0.0.1",
        "10.1.2.3",
        "172.16.0.1",
        "172.31.255.255",
        "192.168.0.1",
        "169.254.1.1",
        "100.64.0.1",
        "198.18.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::1",
        "::",
        "fe80::1",
        "fd00::1",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
        "2002:a00:1::"
      })
  void nameThatLeadsToNoPublicAddressIsNeverDialled(String address) {
    Internet internet = internet(true, Map.of(), address);

    assertThat(internet.knows("a.example")).isFalse();
    assertThatThrownBy(() -> internet.connect("a.example", 80)).isInstanceOf(IOException.class);
    assertThat(dialled).isEmpty();
  }

  @Test
  void onlyThePublicAddressesOfANameAreDialled() {
    Internet internet =
        internet(true, Map.of(), "10.0.0.1", "172.32.0.1", "127.0.0.1", "100.128.0.1");

    assertThat(internet.knows("a.example")).isTrue();
    assertThatThrownBy(() -> internet.connect("a.example", 443)).hasMessage("no answer");
    assertThat(dialled).containsExactly("172.32.0.1:443", "100.128.0.1:443");
  }

  @Test
  void forwardOpensOnePortOfOneNameAndNothingElse() {
    Internet internet =
        internet(false, Map.of("db.example:5432", "localhost:15432"), "127.0.0.1", "172.32.0.1");

    assertThat(internet.serves("db.example", 22)).isFalse();
    assertThat(internet.knows("other.example")).isFalse();
    assertThatThrownBy(() -> internet.connect("db.example", 22))
        .hasMessage("no address may be reached");
    assertThatThrownBy(() -> internet.connect("db.example", 5432)).hasMessage("no answer");
    assertThat(dialled).containsExactly("127.0.0.1:15432", "172.32.0.1:15432");
  }

  private Internet internet(boolean isOpen, Map<String, String> forwards, String... literals) {
    return new Internet(
        isOpen,
        forwards,
        host -> {
          List<InetAddress> addresses = new ArrayList<>();
          for (String literal : literals) {
            addresses.addAll(List.of(InetAddress.getAllByName(literal)));
          }
          return addresses;
        },
        (address, port) -> {
          dialled.add(address.getHostAddress() + ":" + port);
          throw new IOException("no answer");
        });
  }
}
