package dev.createosemu.internal.guest.os;

import dev.createosemu.StubResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a test says that commands do and URLs answer. A stub comes before any file. */
public interface CommandStubs {
  CommandStubs NONE =
      new CommandStubs() {
        @Override
        public boolean covers(String name) {
          return false;
        }

        @Override
        public @Nullable Program find(List<String> arguments) {
          return null;
        }

        @Override
        public @Nullable StubResponse respond(String method, String url) {
          return null;
        }
      };

  /** Tells the test of something that a real sandbox would have done. */
  default void noteGap(String what) {}

  /** Whether some stub is for this program, so that a search of {@code PATH} finds it. */
  boolean covers(String name);

  /** Returns the stub for a command line, whose first word is the program as it was named. */
  @Nullable Program find(List<String> arguments);

  /** Returns what a URL on the internet answers, or null if no stub says. */
  @Nullable StubResponse respond(String method, String url);
}
