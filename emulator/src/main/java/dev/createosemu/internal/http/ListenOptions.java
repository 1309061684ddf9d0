package dev.createosemu.internal.http;

import dev.createosemu.Https;
import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How an emulator meets the network, which no reset changes.
 *
 * @param controlToken what the control API asks for, or {@code ""} if it is open
 * @param https null if it is off until Java asks for it
 * @param accessLog takes a line for each request
 * @param gapLog hears once, in each world, of each thing that is not emulated
 * @param realNanos the time by which an abandoned world expires
 */
public record ListenOptions(
    InetSocketAddress address,
    String controlToken,
    @Nullable Https https,
    @Nullable Consumer<String> accessLog,
    Consumer<String> gapLog,
    LongSupplier realNanos) {
  public ListenOptions(
      InetSocketAddress address,
      String controlToken,
      @Nullable Https https,
      @Nullable Consumer<String> accessLog,
      Consumer<String> gapLog) {
    this(address, controlToken, https, accessLog, gapLog, System::nanoTime);
  }

  public static ListenOptions onFreeLoopbackPort() {
    return new ListenOptions(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), "", null, null, gap -> {});
  }

  public boolean isLoopback() {
    return address.getAddress().isLoopbackAddress();
  }

  public ListenOptions with(Https secure) {
    return new ListenOptions(address, controlToken, secure, accessLog, gapLog, realNanos);
  }

  /** The docker runtime runs whatever a caller sends, so strangers must not be able to call. */
  void requireSafeFor(Settings settings) {
    if (settings.runtime() == SandboxRuntime.DOCKER
        && !isLoopback()
        && (settings.accounts().isEmpty() || controlToken.isEmpty())) {
      throw new IllegalArgumentException(
          "the docker runtime runs real code, so beyond loopback it needs both accounts (or"
              + " --api-key) and --control-token");
    }
  }
}
