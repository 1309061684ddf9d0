package dev.createosemu.internal.machine;

import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a test says that commands do and URLs answer. A stub comes before any file. */
public interface CommandStubs {
  /** Returns the names and paths that have a stub. */
  Set<String> programs();

  /**
   * Returns the newest stub for any of these programs that fits a whole command line and is not
   * spent. That counts as a use, so ask once for each start.
   */
  @Nullable CommandStub find(Set<String> programs, List<String> arguments);

  /** Returns what each URL stub matches, as text in which {@code *} stands for anything. */
  List<String> urlPatterns();

  /** Returns what a URL on the internet answers, or null if no stub says. It counts as a use. */
  @Nullable StubResponse respond(String method, String url);

  /**
   * Tells the test of a command that {@link #find} had no stub for, and that nothing else can run.
   * Returns a sentence for its error, in text, on the closest stub; or {@code ""} if none is close.
   */
  String noteMiss(Set<String> programs, List<String> arguments);

  /** The same, for a request that {@link #respond} had no answer to. */
  String noteMiss(String method, String url);

  /** Tells the test, in text, of something that a real sandbox would have done. */
  default void noteGap(String what) {
    noteGap(new Gap(what, List.of()));
  }

  /** The same, perhaps with the call that a stub could answer. */
  void noteGap(Gap gap);

  /** Tells the test of an assertion that failed in a stub's lambda. */
  void noteFailure(AssertionError failure);
}
