package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.text.Text;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One line of a connection to a managed process. */
public sealed interface ProcessFrame {
  /** Returns the kind of frame, as it is written. */
  String type();

  /** One event of output. */
  record Data(String type, long seq, String stream, String dataBase64) implements ProcessFrame {
    static Data of(OutputLog.Event event) {
      String base64 = Base64.getEncoder().encodeToString(event.data());
      return new Data("data", event.seq(), Text.wireName(event.stream()), base64);
    }
  }

  /** Sent after five silent seconds. */
  record Heartbeat(String type) implements ProcessFrame {
    static final Heartbeat INSTANCE = new Heartbeat("heartbeat");
  }

  /** How the leader ended: by a code, or by a signal that is described rather than named. */
  record Exit(String type, @Nullable Integer exitCode, @Nullable String signal)
      implements ProcessFrame {
    public static Exit of(ExitStatus status) {
      return status.signal() == null
          ? new Exit("exit", status.code(), null)
          : new Exit("exit", null, status.signal().description().toLowerCase(Locale.ROOT));
    }
  }

  /** The stream cannot go on. */
  record Failure(String type, String error, @Nullable Long oldestAvailableSeq)
      implements ProcessFrame {
    static Failure of(String error, @Nullable Long oldestAvailableSeq) {
      return new Failure("error", error, oldestAvailableSeq);
    }
  }
}
