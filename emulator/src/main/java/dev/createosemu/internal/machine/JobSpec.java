package dev.createosemu.internal.machine;

import java.util.List;
import java.util.Map;

/**
 * What to start, with no shell in between. Text without {@code #!} is not run.
 *
 * @param searchPath where a program without a slash is looked for
 */
public record JobSpec(
    List<String> arguments,
    String searchPath,
    Map<String, String> environment,
    String directory,
    Identity user) {
  /** Runs as root in {@code /}. The agent searches its own path, whatever the environment says. */
  public static JobSpec of(List<String> arguments, Map<String, String> environment) {
    return new JobSpec(arguments, Agent.PATH, environment, "/", Identity.ROOT);
  }

  public JobSpec in(String newDirectory) {
    return new JobSpec(arguments, searchPath, environment, newDirectory, user);
  }
}
