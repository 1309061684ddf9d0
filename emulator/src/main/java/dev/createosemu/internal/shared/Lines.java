package dev.createosemu.internal.shared;

import dev.createosemu.CommandRun;
import dev.createosemu.RecordedRequest;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.StubState;
import dev.createosemu.internal.control.NamedSandboxControl;
import dev.createosemu.internal.control.PlainFailures;
import dev.createosemu.internal.control.report.Wording;
import dev.createosemu.internal.text.Secrets;
import java.util.List;

/** Lends the assertions the server's {@link Wording}. */
public final class Lines {
  private Lines() {}

  public static String of(List<?> items) {
    return Wording.lines(items);
  }

  public static String withBodies(RecordedRequest request) {
    return Wording.withBodies(request);
  }

  public static String commandLine(SandboxControl sandbox, CommandRun run) {
    return shortened(masked(sandbox, (run.program() + " " + String.join(" ", run.args())).strip()));
  }

  /** Masks a sandbox's text. Of an emulator in another process no value is known. */
  public static String masked(SandboxControl sandbox, String text) {
    Secrets secrets =
        PlainFailures.targetOf(sandbox) instanceof NamedSandboxControl local
            ? local.world().get().secrets()
            : new Secrets(0);
    return secrets.maskText(text);
  }

  public static String summary(SandboxState sandbox) {
    return Wording.summary(sandbox);
  }

  public static String summary(StubState stub) {
    return Wording.summary(stub);
  }

  public static String shortened(String text) {
    return Wording.shortened(text);
  }
}
