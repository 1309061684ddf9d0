package dev.createosemu.internal.guest.os;

import dev.createosemu.StubResponse;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a test says that commands do and URLs answer. A stub comes before any file. */
public interface CommandStubs {
  CommandStubs NONE =
      new CommandStubs() {
        @Override
        public Set<String> programs() {
          return Set.of();
        }

        @Override
        public @Nullable Program find(Set<String> programs, List<String> arguments) {
          return null;
        }

        @Override
        public @Nullable StubResponse respond(String method, String url) {
          return null;
        }
      };

  /** Tells the test of something that a real sandbox would have done. */
  default void noteGap(String what) {}

  /** Returns the names and paths that have a stub, as byte strings. */
  Set<String> programs();

  /** Returns the newest stub for any of these programs that fits a whole command line. */
  @Nullable Program find(Set<String> programs, List<String> arguments);

  /** Returns what a URL on the internet answers, or null if no stub says. */
  @Nullable StubResponse respond(String method, String url);
}
