package dev.createosemu.internal.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.createosemu.Settings;

/**
 * The body of a new world: settings, laid over the config files and the recording that come with
 * them. Files come as they are, so that no client parses them and a refusal can name its line.
 */
public final class RequestedSettings {
  private static final String FILES = "files";

  private RequestedSettings() {}

  /** A world that {@code records} does not replay its recording, which is to be replaced. */
  public static Settings over(Settings base, Value body, Settings startUp, boolean records) {
    Settings settings = base;
    for (Value listed :
        body.fields().optional(FILES).stream().flatMap(it -> it.list(f -> f).stream()).toList()) {
      Fields fields = listed.fields().allowing("name", "content", "content_base64", "is_recording");
      var file = new ConfigFile(fields.required("name").text(), fields.bytes("content"));
      if (!fields.optional("is_recording").map(Value::flag).orElse(false)) {
        settings = file.overAsRequest(settings, startUp);
      } else if (records) {
        file.requireReplaceableByRecording();
      } else {
        settings = file.requireRecordingIn(file.overAsRequest(settings, startUp));
      }
    }
    ObjectNode others = ((ObjectNode) body.node()).deepCopy().without(FILES);
    return SettingsDocument.overlayRequest(settings, Value.root(others, false), startUp);
  }
}
