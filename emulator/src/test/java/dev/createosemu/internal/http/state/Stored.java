package dev.createosemu.internal.http.state;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.createosemu.Settings;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.testing.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Starts emulators on a state's folder, as the command line does. */
public final class Stored {
  private Stored() {}

  public static Api start(Path folder, Settings.Builder settings) {
    return start(folder, settings, notice -> {});
  }

  static Api start(Path folder, Settings.Builder builder, Consumer<String> notices) {
    Settings settings = builder.build();
    StateKeeper keeper = StateKeeper.open(folder, settings, notices);
    try {
      return new Api(EmbeddedEmulator.start(settings, ListenOptions.onFreeLoopbackPort(), keeper));
    } catch (RuntimeException e) {
      keeper.close();
      throw e;
    }
  }

  public static Map<Path, String> contentsOf(Path folder) throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }

  static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(file.getFileName()));
      }
    }
  }
}
