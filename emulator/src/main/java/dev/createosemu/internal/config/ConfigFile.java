package dev.createosemu.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.Settings;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads config files. Every refusal names the file, and the line if there is one. */
public final class ConfigFile {
  /** How much of a file tells whether it is a recording. */
  public static final int HEAD_BYTES = 4096;

  private static final Pattern RECORDING =
      Pattern.compile("\"(recording\"\\s*:\\s*\\{|recorded\"\\s*:\\s*\\[)");
  private static final int LONGEST_MESSAGE = 2000;

  private final String name;
  private final byte[] content;

  public ConfigFile(String name, byte[] content) {
    this.name = name;
    this.content = content.clone();
  }

  public static ConfigFile at(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(Documents.MOST_BYTES + 1);
      if (content.length > Documents.MOST_BYTES && Documents.isRecording(content)) {
        if (Files.size(file) > Documents.MOST_RECORDING_BYTES) {
          throw new IllegalArgumentException(file + ": a recording must not exceed 256 MiB");
        }
        content = Files.readAllBytes(file);
      } else if (content.length > Documents.MOST_BYTES) {
        throw new IllegalArgumentException(file + ": a config file must not exceed 16 MiB");
      }
      return new ConfigFile(file.toString(), content);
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

  /** Returns content that gives the same settings where the files that this one names are not. */
  public byte[] selfContained() {
    Settings settings = over(Settings.builder().build());
    if (settings.caCertificates().isEmpty()) {
      return content.clone();
    }
    var root = (ObjectNode) Documents.ofFile(content).node();
    AuthorityDocument.write(settings).forEach(root.putArray(AuthorityDocument.KEY)::add);
    return root.toString().getBytes(UTF_8);
  }

  /** Returns the base with the file's settings laid over it. */
  public Settings over(Settings base) {
    return read(base, SettingsDocument::overlay);
  }

  /** Returns the settings of earlier files and this one: lists add up, and a later value wins. */
  public Settings after(Settings earlier) {
    return read(earlier, SettingsDocument::merge);
  }

  /** Refuses settings that were read from this file if they have nothing to replay. */
  Settings requireRecordingIn(Settings read) {
    if (read.recording().isEmpty() && read.recordedCommands().isEmpty()) {
      throw new IllegalArgumentException(name + " is not a recording");
    }
    return read;
  }

  /** Refuses all but an empty file and a recording, which may be damaged or only its start. */
  public void requireReplaceableByRecording() {
    String head = Bytes.toString(content, 0, Math.min(content.length, HEAD_BYTES));
    if (!head.isEmpty() && !RECORDING.matcher(head).find()) {
      throw new IllegalArgumentException(
          "record: " + name + " is not a recording, so it is not replaced");
    }
  }

  Settings read(Settings base, BiFunction<Settings, Value, Settings> combine) {
    try {
      Settings settings = combine.apply(base, Documents.ofFile(content));
      notePlaces("stubs.commands", Settings::commandStubs, base, settings);
      notePlaces("past_usage", Settings::pastUsage, base, settings);
      notePlaces("sandboxes", Settings::sandboxes, base, settings);
      notePlaces("faults", Settings::faults, base, settings);
      return settings;
    } catch (BadValueException e) {
      throw new IllegalArgumentException(placeOf(e.path()) + messageOf(e));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + messageOf(e), e);
    }
  }

  /** It may quote a value of megabytes. */
  private static String messageOf(IllegalArgumentException refusal) {
    String message = String.valueOf(refusal.getMessage());
    return message.length() > LONGEST_MESSAGE
        ? message.substring(0, LONGEST_MESSAGE) + "..."
        : message;
  }

  private void notePlaces(
      String key, Function<Settings, List<?>> list, Settings base, Settings read) {
    Set<?> earlier = Set.copyOf(list.apply(base));
    List<?> items = list.apply(read).stream().filter(item -> !earlier.contains(item)).toList();
    for (int i = 0; i < items.size(); i++) {
      String path = key + "[" + i + "]";
      Provenance.note(items.get(i), () -> placeOf(path));
    }
  }

  private String placeOf(String path) {
    return name + ", line " + Documents.lineOf(path, content) + ": ";
  }
}
