package dev.createosemu.internal.guest.os;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a test says that commands do. A stub comes before any file. */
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
      };

  /** Whether some stub is for this program, so that a search of {@code PATH} finds it. */
  boolean covers(String name);

  /** Returns the stub for a command line, whose first word is the program as it was named. */
  @Nullable Program find(List<String> arguments);
}
