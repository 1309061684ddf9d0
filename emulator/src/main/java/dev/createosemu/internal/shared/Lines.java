package dev.createosemu.internal.shared;

import dev.createosemu.CommandRun;
import dev.createosemu.RecordedRequest;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.StubState;
import dev.createosemu.internal.control.NamedSandboxControl;
import dev.createosemu.internal.control.PlainFailures;
import dev.createosemu.internal.text.Secrets;
import java.util.List;
import java.util.stream.Collectors;

/** Words things for the messages of failed tests. */
public final class Lines {
  private static final int MOST_ITEMS = 20;
  private static final int LONGEST_TEXT = 300;
  private static final int END_KEPT = 60;

  private Lines() {}

  /** Returns each item on an indented line of its own. */
  public static String of(List<?> items) {
    if (items.isEmpty()) {
      return " none";
    }
    String shown =
        items.stream().limit(MOST_ITEMS).map(item -> "\n  " + item).collect(Collectors.joining());
    return items.size() > MOST_ITEMS
        ? shown + "\n  and " + (items.size() - MOST_ITEMS) + " more"
        : shown;
  }

  public static String withBodies(RecordedRequest request) {
    return request + part("sent", request.body()) + part("reply", request.reply());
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
    return sandbox.id() + " (" + sandbox.name() + "), " + sandbox.status();
  }

  public static String summary(StubState stub) {
    return stub.description()
        + (stub.nearMiss().isEmpty() ? "" : "\n      missed " + stub.nearMiss());
  }

  /**
   * The end is kept, since an exec's reply has its exit code there. Control characters are escaped,
   * so that a body cannot garble a terminal or an XML report.
   */
  public static String shortened(String text) {
    String shown =
        text.length() > LONGEST_TEXT
            ? text.substring(0, LONGEST_TEXT - END_KEPT)
                + "..."
                + text.substring(text.length() - END_KEPT)
            : text;
    return shown.replace("\n", "\\n").replaceAll("\\p{Cc}", "?");
  }

  private static String part(String label, RecordedRequest.Body body) {
    return body.text().isEmpty() ? "" : "\n      " + label + ": " + shortened(body.text());
  }
}
