package dev.createosemu.internal.control;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.docker.DockerRuntime;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.store.StateVolume;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.recording.replay.ReplayBackend;
import dev.createosemu.internal.simulated.SimulatedBackend;
import dev.createosemu.internal.simulated.fs.SharedStorage;
import dev.createosemu.internal.simulated.shell.builtins.Builtins;
import dev.createosemu.internal.text.Nearest;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one place that knows which back ends there are. It holds what they keep across resets, for
 * all of a server's worlds.
 */
public final class Runtimes implements AutoCloseable {
  private final Function<Backend.Context, Backend> real;
  private final Recordings recordings;
  private final SharedStorage storage = new SharedStorage();
  private @Nullable DockerRuntime docker;

  public Runtimes() {
    this.real = this::onDocker;
    this.recordings = new Recordings(ReplayBackend.PATIENCE, Runtimes::printNotice);
  }

  /** For tests, which record from another back end than the docker runtime's. */
  public Runtimes(
      Function<Backend.Context, Backend> real, Duration patience, Consumer<String> notices) {
    this.real = real;
    this.recordings = new Recordings(patience, notices);
  }

  /** Returns those of the world at the root. */
  public Recordings recordings() {
    return recordings;
  }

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

  /**
   * Comes before the first world of a state that outlasts the process. What is stored gets one
   * hold.
   *
   * @param stored null for a new state
   */
  public synchronized void openStorage(
      String id, Settings settings, @Nullable List<SavedFiles> stored) {
    if (settings.runtime() == SandboxRuntime.DOCKER) {
      var volume = new StateVolume(Engine.ON_PATH, id);
      volume.open(stored == null);
      start(settings, volume).adopt(stored == null ? List.of() : stored);
    }
  }

  /** Removes what the docker runtime keeps for a state. */
  public static void removeStorage(String id) {
    new StateVolume(Engine.ON_PATH, id).remove();
  }

  /** Keeps what is saved outside the JVM until it is released as often. */
  public synchronized void hold(Stream<SavedFiles> files) {
    if (docker != null) {
      docker.hold(files.toList());
    }
  }

  public synchronized void release(Stream<SavedFiles> files) {
    if (docker != null) {
      docker.release(files.toList());
    }
  }

  Backend backendFor(Backend.Context context, Recordings own) {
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
    context.memory().recountWith(storage::takeCensus);
    if (settings.runtime() == SandboxRuntime.DOCKER) {
      return own.around(context, () -> real.apply(context));
    }
    if (settings.record().isPresent()) {
      throw new IllegalArgumentException(
          "record needs the runtime docker, since only real commands are recorded");
    }
    Backend replay = own.replay(context).orElse(null);
    if (replay != null) {
      return replay;
    }
    // One config file serves both to record and to replay.
    if (settings.recordedCommands().isEmpty()
        && (settings.internet() || !settings.forwards().isEmpty())) {
      throw new IllegalArgumentException(
          (settings.internet() ? "internet" : "forward")
              + " needs the runtime docker; a simulated sandbox reaches only URL stubs");
    }
    return new SimulatedBackend(context, storage);
  }

  private DockerRuntime start(Settings settings, @Nullable StateVolume volume) {
    docker = new DockerRuntime(Engine.ON_PATH, settings, volume, Runtimes::printNotice);
    return docker;
  }

  private Backend onDocker(Backend.Context context) {
    return started(context.settings()).backendFor(context);
  }

  private synchronized DockerRuntime started(Settings settings) {
    return docker == null ? start(settings, null) : docker;
  }

  private static void printNotice(String notice) {
    System.err.println("createos-emulator: " + notice);
  }
}
