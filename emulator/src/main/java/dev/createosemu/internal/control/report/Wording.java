package dev.createosemu.internal.control.report;

import dev.createosemu.RecordedRequest;
import dev.createosemu.SandboxState;
import dev.createosemu.StubState;
import java.util.List;
import java.util.stream.Collectors;

/** Words things for the messages of failed tests. */
public final class Wording {
  private static final int MOST_ITEMS = 20;
  private static final int LONGEST_TEXT = 300;
  private static final int END_KEPT = 60;

  private Wording() {}

  /** Returns each item on an indented line of its own. */
  public static String lines(List<?> items) {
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
