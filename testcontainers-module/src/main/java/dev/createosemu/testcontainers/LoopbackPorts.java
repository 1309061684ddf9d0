package dev.createosemu.testcontainers;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.Ports;
import com.github.dockerjava.api.model.Ports.Binding;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps published ports from the network, on which Docker would open them to everyone. */
final class LoopbackPorts {
  private LoopbackPorts() {}

  /**
   * Binds the ports to loopback, if that is where the test reaches them. A binding that names an
   * address keeps it.
   */
  static void bind(@Nullable Ports published, String engineHost, int... ports) {
    Optional<String> loopback = loopbackAddressOf(engineHost);
    if (published == null || loopback.isEmpty()) {
      return;
    }
    for (int port : ports) {
      published
          .getBindings()
          .computeIfPresent(
              ExposedPort.tcp(port),
              (unused, bindings) ->
                  Stream.of(bindings)
                      .map(binding -> at(loopback.get(), binding))
                      .toArray(Binding[]::new));
    }
  }

  private static Binding at(String address, Binding binding) {
    return binding.getHostIp() == null || binding.getHostIp().isEmpty()
        ? new Binding(address, binding.getHostPortSpec())
        : binding;
  }

  private static Optional<String> loopbackAddressOf(String host) {
    try {
      return Optional.of(InetAddress.getByName(host))
          .filter(InetAddress::isLoopbackAddress)
          .map(InetAddress::getHostAddress);
    } catch (UnknownHostException notThisMachine) {
      return Optional.empty();
    }
  }
}
