package dev.createosemu.testcontainers;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopbackPortsTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, 8080, 127.0.0.1::8080",
    "127.0.0.1, 9000:8080, 127.0.0.1:9000:8080",
    "127.0.0.1, 0.0.0.0:9000:8080, 0.0.0.0:9000:8080",
    "127.0.0.1, 5005, 5005",
    "192.0.2.1, 8080, 8080"
  })
  void onlyOurOpenPortsOnALocalEngineAreNarrowed(String engineHost, String given, String expected) {
    var ports = new Ports(PortBinding.parse(given));
    PortBinding wanted = PortBinding.parse(expected);

    LoopbackPorts.bind(ports, engineHost, 8080, 8443);

    assertThat(ports.getBindings()).containsOnlyKeys(wanted.getExposedPort());
    assertThat(ports.getBindings().get(wanted.getExposedPort()))
        .containsExactly(wanted.getBinding());
  }
}
