package dev.createosemu.internal.config;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.Settings;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The body of a new world: settings, laid over the config files and the recording that come with
 * them. Files come as they are, so that no client parses them and a refusal can name its line.
 */
public final class RequestedSettings {
  private static final String FILES = "files";

  /** One config file serves both to record and to replay, and a replay has no use for these. */
  private static final List<String> ONLY_FOR_REAL_RUNS =
      List.of("runtime", "varying", "internet", "forward", AuthorityDocument.KEY);

  private RequestedSettings() {}

  private record SentFile(ConfigFile file, boolean isRecording) {
    static SentFile of(Value value) {
      Fields fields = value.fields().allowing("name", "content", "content_base64", "is_recording");
      if (fields.optional("content_base64").isEmpty()) {
        fields.required("content");
      }
      return new SentFile(
          new ConfigFile(fields.required("name").text(), fields.bytes("content")),
          fields.optional("is_recording").map(Value::flag).orElse(false));
    }
  }

  /** A world that {@code records} does not replay its recording, which is to be replaced. */
  public static Settings over(Settings base, Value body, Settings startUp, boolean records) {
    List<SentFile> files =
        body.fields().optional(FILES).map(it -> it.list(SentFile::of)).orElse(List.of());
    BiFunction<Settings, Value, Settings> overlay =
        !records && files.stream().anyMatch(SentFile::isRecording)
            ? (under, document) -> overlayForReplay(under, document, startUp)
            : (under, document) -> SettingsDocument.overlayRequest(under, document, startUp);
    Settings settings = base;
    for (SentFile sent : files) {
      if (!sent.isRecording) {
        settings = sent.file.read(settings, overlay);
      } else if (records) {
        sent.file.requireReplaceableByRecording();
        settings = withSaltOf(sent.file, settings, overlay);
      } else {
        settings = sent.file.requireRecordingIn(sent.file.read(settings, overlay));
      }
    }
    return overlay.apply(settings, Value.root(copyOf(body).without(FILES), false));
  }

  /** A replay may name any image: it runs none, and only checks that it is the recorded one. */
  public static Settings withImagesOf(Settings replay, Settings startUp) {
    Settings.Builder settings = startUp.toBuilder();
    replay.guestImage().ifPresent(settings::guestImage);
    replay.guestImages().forEach(settings::guestImage);
    return settings.build();
  }

  private static Settings overlayForReplay(Settings base, Value document, Settings startUp) {
    Value images = Value.root(copyOf(document).retain("guest_image", "guest_images"), false);
    return SettingsDocument.overlayRequest(
        base,
        Value.root(copyOf(document).without(ONLY_FOR_REAL_RUNS), document.lenient()),
        withImagesOf(SettingsDocument.overlay(base, images), startUp));
  }

  /** A recorder takes its salt from the old recording, so an unchanged job changes few lines. */
  private static Settings withSaltOf(
      ConfigFile old, Settings settings, BiFunction<Settings, Value, Settings> overlay) {
    try {
      return old.read(settings, overlay)
          .recording()
          .map(json -> settings.toBuilder().recording(json).build())
          .orElse(settings);
    } catch (IllegalArgumentException damaged) {
      return settings;
    }
  }

  private static ObjectNode copyOf(Value document) {
    ObjectNode copy = JsonNodeFactory.instance.objectNode();
    document.entries().forEach((key, value) -> copy.set(key, value.node()));
    return copy;
  }
}
