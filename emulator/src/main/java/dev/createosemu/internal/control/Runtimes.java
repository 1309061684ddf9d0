package dev.createosemu.internal.control;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.docker.DockerBackend;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.simulated.SimulatedBackend;
import dev.createosemu.internal.text.Nearest;
import java.util.List;
import java.util.stream.Stream;

/** The one place that knows which back ends there are. */
final class Runtimes {
  private Runtimes() {}

  static Backend backendFor(Backend.Context context) {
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
      return new DockerBackend(
          context, Engine.ON_PATH, notice -> System.err.println("createos-emulator: " + notice));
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
