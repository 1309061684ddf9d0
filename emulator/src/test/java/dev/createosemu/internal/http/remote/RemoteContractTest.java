package dev.createosemu.internal.http.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.createosemu.CommandStub;
import dev.createosemu.Emulator;
import dev.createosemu.EmulatorContract;
import dev.createosemu.Settings;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RemoteContractTest extends EmulatorContract {
  @AutoClose private final Emulator server = Emulator.start(Settings.builder().seed(7).build());
  private final Emulator remote = Emulator.connect(server.baseUri().resolve("/"));

  @Override
  protected Emulator emulator() {
    return remote;
  }

  @Test
  void lambdaSaysThatItCannotCross() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> remote.stub(CommandStub.of("git").runs(call -> 0)))
        .withMessageContainingAll("git", "lambda", "another process");
  }

  @Test
  void closingLeavesTheEmulatorRunning() {
    remote.close();

    assertThatIllegalStateException().isThrownBy(remote::reset);
    assertThat(server.sandboxes()).isEmpty();
  }

  @Test
  void connectingToNothingNamesTheUrl() {
    server.close();

    assertThatThrownBy(() -> Emulator.connect(server.baseUri()))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(server.baseUri().toString());
  }
}
