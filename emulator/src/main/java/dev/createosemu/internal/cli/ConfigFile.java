package dev.createosemu.internal.cli;

import dev.createosemu.Settings;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.read.BadValueException;
import dev.createosemu.internal.control.read.Documents;
import dev.createosemu.internal.control.read.SettingsReader;
import dev.createosemu.internal.control.write.SettingsWriter;
import dev.createosemu.internal.http.json.Json;
import dev.createosemu.internal.http.route.KnownRoutes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Reads config files. Every refusal names the file, and the line if there is one. */
public final class ConfigFile {
  private ConfigFile() {}

  /** The overrides, such as options, are laid over the file before it is tried out. */
  public static Settings overlay(Settings base, Path file, UnaryOperator<Settings> overrides) {
    try {
      return overlay(base, file.toString(), Files.readAllBytes(file), overrides);
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(file + ": no such file", e);
    } catch (IOException e) {
      throw new IllegalArgumentException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  public static Settings overlay(
      Settings base, String name, byte[] content, UnaryOperator<Settings> overrides) {
    try {
      Settings settings = overrides.apply(SettingsReader.overlay(base, Documents.ofFile(content)));
      tryOut(settings);
      return settings;
    } catch (BadValueException e) {
      int line = Documents.lineOf(e.path(), content);
      throw new IllegalArgumentException(name + ", line " + line + ": " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  /** Returns a file that gives these settings. */
  public static byte[] contentOf(Settings settings) {
    return Json.toBytes(SettingsWriter.settings(settings).toMap());
  }

  /**
   * Only a world can tell whether these fit together, and only here is their place in the file
   * known.
   */
  private static void tryOut(Settings settings) {
    World world =
        World.of(settings.toBuilder().pastUsage().sandboxes().faults().build(), gap -> {});
    try {
      each("past_usage", settings.pastUsage(), world::add);
      each("sandboxes", settings.sandboxes(), world::add);
      each("faults", settings.faults(), fault -> KnownRoutes.require(fault, settings.revision()));
      each("faults", settings.faults(), world::inject);
    } finally {
      world.end();
    }
  }

  private static <T> void each(String key, List<T> items, Consumer<T> trial) {
    for (int i = 0; i < items.size(); i++) {
      try {
        trial.accept(items.get(i));
      } catch (IllegalArgumentException e) {
        throw new BadValueException(key + "[" + i + "]", e.getMessage());
      }
    }
  }
}
