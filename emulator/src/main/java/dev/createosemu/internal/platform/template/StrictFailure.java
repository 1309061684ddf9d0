package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Skipping;
import java.util.ArrayList;
import java.util.List;

/** Words the part that the emulator had in the failure of a step under {@code strict_templates}. */
final class StrictFailure {
  private static final String PREFIX = "createos-emulator: ";
  private static final String WAYS_ON =
      "To go on, stub the program or the URL (Emulator.stub, or POST /_emulator/stubs/commands or"
          + " /urls), replay a recording (made with --record), or use the docker runtime"
          + " (--runtime docker --internet)%s.";
  private static final String SETTING = ", or set strict_templates to false, which skips it";

  private StrictFailure() {}

  /**
   * Returns lines for the log, or none if the failure is the Dockerfile's own.
   *
   * @param gaps what the step met that is not emulated
   * @param exitedCleanly whether the step's script hid those
   */
  static List<String> explain(List<String> gaps, boolean exitedCleanly, Skipping skips) {
    List<String> lines = new ArrayList<>();
    gaps.forEach(gap -> lines.add("strict_templates: not emulated: " + gap));
    skips.remedies().forEach(remedy -> lines.add("strict_templates: " + remedy));
    if (!lines.isEmpty()) {
      // An option that is not emulated fails a lenient build too.
      lines.add(WAYS_ON.formatted(exitedCleanly || skips.refusedAny() ? SETTING : ""));
    }
    return lines.stream().map(line -> PREFIX + line.replace('\n', ' ')).toList();
  }
}
