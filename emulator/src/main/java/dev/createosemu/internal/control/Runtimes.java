package dev.createosemu.internal.control;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.docker.DockerRuntime;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.simulated.SimulatedBackend;
import dev.createosemu.internal.simulated.shell.builtins.Builtins;
import dev.createosemu.internal.text.Nearest;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one place that knows which back ends there are. It holds what they keep across resets. */
public final class Runtimes implements AutoCloseable {
  private @Nullable DockerRuntime docker;

  /** Whether the simulated shell runs it itself, so that no command log has it. */
  public static boolean isShellBuiltin(String program) {
    return Builtins.find(program) != null;
  }

  @Override
  public synchronized void close() {
    if (docker != null) {
      docker.close();
    }
  }

  synchronized Backend backendFor(Backend.Context context) {
    Settings settings = context.settings();
    for (String name : settings.guestImages().keySet()) {
      if (StockImage.named(name).isEmpty()) {
        List<String> names = Stream.of(StockImage.values()).map(StockImage::catalogName).toList();
        throw new IllegalArgumentException(
            "guest_images names \""
                + name
                + "\""
                + Nearest.hint(name, names)
                + ", which is none of "
                + String.join(", ", names));
      }
    }
    if (settings.runtime() == SandboxRuntime.DOCKER) {
      if (docker == null) {
        docker =
            new DockerRuntime(
                Engine.ON_PATH,
                settings,
                notice -> System.err.println("createos-emulator: " + notice));
      }
      return docker.backendFor(context);
    }
    if (settings.record().isPresent()) {
      throw new IllegalArgumentException(
          "record needs the runtime docker, since only real commands are recorded");
    }
    // One config file serves both to record and to replay.
    if (settings.recordedCommands().isEmpty()
        && (settings.internet() || !settings.forwards().isEmpty())) {
      throw new IllegalArgumentException(
          (settings.internet() ? "internet" : "forward")
              + " needs the runtime docker; a simulated sandbox reaches only URL stubs");
    }
    return new SimulatedBackend(context);
  }
}
