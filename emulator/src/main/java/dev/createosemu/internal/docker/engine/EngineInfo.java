package dev.createosemu.internal.docker.engine;

import java.util.Locale;

/**
 * What an engine that answers has said of itself.
 *
 * @param limitsCpu whether it can, which a rootless one may not; likewise the other two
 */
public record EngineInfo(
    int cpus, boolean limitsCpu, boolean limitsMemory, boolean limitsProcesses) {
  /** Fails with one line that says what to do. */
  public static EngineInfo of(Engine engine) {
    Engine.Result result =
        engine.attempt(
            "info",
            "--format",
            "{{.NCPU}} {{.CPUCfsQuota}} {{.MemoryLimit}} {{.PidsLimit}} {{.OSType}}");
    String[] words = result.out().split(" ", -1);
    if (result.err().toLowerCase(Locale.ROOT).contains("permission denied")) {
      throw new EngineException(
          "this user may not use the Docker engine; add it to the group docker, or set DOCKER_HOST"
              + " to an engine that it may use");
    }
    if (!result.succeeded() || words.length != 5 || !words[0].matches("[1-9]\\d{0,5}")) {
      throw new EngineException(
          "no Docker engine answers; start one, or set DOCKER_HOST, or use the simulated runtime ("
              + result.err().lines().findFirst().orElse("docker info gave no reason")
              + ")");
    }
    if (!words[4].equals("linux")) {
      throw new EngineException(
          "the Docker engine runs " + words[4] + " containers; switch it to Linux");
    }
    return new EngineInfo(
        Integer.parseInt(words[0]),
        words[1].equals("true"),
        words[2].equals("true"),
        words[3].equals("true"));
  }
}
