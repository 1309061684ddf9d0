package dev.createosemu.internal.config;

import dev.createosemu.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Reads config files. Every refusal names the file, and the line if there is one. */
public final class ConfigFile {
  private final String name;
  private final byte[] content;

  public ConfigFile(String name, byte[] content) {
    this.name = name;
    this.content = content.clone();
  }

  public static ConfigFile at(Path file) {
    try {
      return new ConfigFile(file.toString(), Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(file + ": no such file", e);
    } catch (IOException e) {
      throw new IllegalArgumentException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** Returns a file that gives these settings. */
  public static byte[] contentOf(Settings settings) {
    return Documents.toJson(SettingsDocument.write(settings));
  }

  /** Returns the base with the file's settings laid over it. */
  public Settings over(Settings base) {
    try {
      Settings settings = SettingsDocument.overlay(base, Documents.ofFile(content));
      notePlaces("stubs.commands", Settings::commandStubs, base, settings);
      notePlaces("past_usage", Settings::pastUsage, base, settings);
      notePlaces("sandboxes", Settings::sandboxes, base, settings);
      notePlaces("faults", Settings::faults, base, settings);
      return settings;
    } catch (BadValueException e) {
      throw new IllegalArgumentException(placeOf(e.path()) + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  private void notePlaces(
      String key, Function<Settings, List<?>> list, Settings base, Settings read) {
    List<?> items = list.apply(read).equals(list.apply(base)) ? List.of() : list.apply(read);
    for (int i = 0; i < items.size(); i++) {
      String path = key + "[" + i + "]";
      Provenance.note(items.get(i), () -> placeOf(path));
    }
  }

  private String placeOf(String path) {
    return name + ", line " + Documents.lineOf(path, content) + ": ";
  }
}
