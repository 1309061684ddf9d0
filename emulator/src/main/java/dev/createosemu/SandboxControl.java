package dev.createosemu;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * Causes things inside one sandbox, and shows what happened there. Each method throws {@link
 * IllegalArgumentException} if there is no such sandbox, and {@link IllegalStateException} if its
 * status does not allow the call. None counts as activity, or moves the clock.
 */
public interface SandboxControl {
  /** Returns the id, as the API has it. */
  String id();

  /** Returns how it stands now. */
  SandboxState state();

  /** Returns whether its {@code envs} give a variable exactly this value, which is never shown. */
  boolean hasEnv(String name, String value);

  /** Returns its last hour, a point every 10 seconds; nothing unless its machine runs. */
  List<UsageSample> samples();

  /** Offers traffic to a running sandbox's meter, now. Egress counts only up to the quota. */
  void offerTraffic(long egressBytes, long ingressBytes);

  /** Uses up a running sandbox's bandwidth quota. */
  default void exhaustQuota() {
    offerTraffic(Long.MAX_VALUE, 0);
  }

  /** Makes the metrics show exactly this load, held to the shape's limits, whatever runs. */
  void pinLoad(Load load);

  /** Adds a load over time to what the sandbox's commands use, in place of any earlier load. */
  void playLoad(LoadProfile profile);

  /** Removes the pinned load or the profile. */
  void clearLoad();

  /** Loses a running sandbox's machine, so that it is {@code destroyed} at once. */
  void vanish();

  /** Puts a running or paused sandbox into the status {@code error}, from which it can resume. */
  void enterError();

  /** Writes a file, making its parents. One that starts with {@code #!} is executable. */
  void writeFile(String path, byte[] content);

  /** Writes a text file, as UTF-8. */
  default void writeFile(String path, String text) {
    writeFile(path, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Reads a regular file of at most 1 GiB. An ended sandbox shows its last files, and fails with an
   * {@link IllegalStateException} once those have been dropped.
   */
  Optional<byte[]> readFile(String path);

  /** Returns the names in a directory, sorted. That of a directory ends with a slash. */
  List<String> listFiles(String directory);

  /** Returns the programs that were started, oldest first: the newest 10,000, or 4 MiB of them. */
  List<CommandRun> commands();

  /** Returns how many older programs {@link #commands()} no longer holds. */
  long commandsDropped();

  /**
   * Returns how many of its programs ran for real or were replayed. {@link #commands()} lacks
   * whatever those started, so unless this is 0 it cannot show that a program never ran.
   */
  long commandsOpaque();

  /** Returns what was sent to the desktop, oldest first: the newest 10,000, or 4 MiB of them. */
  List<DesktopInput> desktopInput();
}
