package dev.createosemu.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** From spawning a JVM to the reply to its first create. */
final class ColdStart {
  private static final int ROUNDS = 9;
  private static final String PACKAGES = "benchmarks/target/packages";

  private ColdStart() {}

  static void run() throws Exception {
    String jar =
        ChildJvm.classPathOf(Peer.EMULATOR).stream()
            .filter(each -> each.endsWith(".jar"))
            .findFirst()
            .orElseThrow();
    List<ProcessBuilder> commands =
        new ArrayList<>(
            Stream.of(Peer.values()).map(ChildJvm::argumentsFor).map(ChildJvm::java).toList());
    commands.add(ChildJvm.java(List.of("-jar", jar, "--port=0")));
    commands.add(ChildJvm.java(List.of(archiveOptionFor(jar), "-jar", jar, "--port=0")));
    commands.add(afterItsFirstRun("./run"));
    finish(new ProcessBuilder("benchmarks/install-packages", PACKAGES));
    commands.add(afterItsFirstRun(PACKAGES + "/venv/bin/createos-emulator"));
    commands.add(afterItsFirstRun(PACKAGES + "/node_modules/.bin/createos-emulator"));

    double[][] millis = new double[commands.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < commands.size(); i++) {
        millis[i][round] = untilFirstReply(commands.get(i));
      }
    }
    Table.besideWireMock(
        "New JVM: start to first reply",
        "ms",
        List.of(
            "Emulator's jar",
            "Emulator's jar with its class-data archive",
            "./run, from its second run",
            "The pytest package's command, from its second run",
            "The Node package's command, from its second run"),
        Arrays.stream(millis).mapToDouble(Timing::median).toArray());
  }

  static double untilFirstReply(ProcessBuilder command) throws IOException {
    long start = System.nanoTime();
    try (var child = new ChildJvm(command);
        var connection = new Connection(child.port())) {
      connection.create();
      return (System.nanoTime() - start) / 1e6;
    }
  }

  private static ProcessBuilder afterItsFirstRun(String launcher)
      throws IOException, InterruptedException {
    finish(onThisJdk(launcher, "--version"));
    ProcessHandle.allProcesses()
        .filter(each -> each.info().commandLine().orElse("").contains("cli.ClassArchive"))
        .forEach(archiver -> archiver.onExit().join());
    return onThisJdk(launcher, "--port=0");
  }

  private static ProcessBuilder onThisJdk(String... command) {
    var builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .put("XDG_CACHE_HOME", Path.of(PACKAGES, "cache").toAbsolutePath().toString());
    return builder;
  }

  /** Makes the archive as the Dockerfile does. */
  private static String archiveOptionFor(String jar) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("benchmarks", "target", "archive"));
    Path list = folder.resolve("classes.list");
    String option = "-XX:SharedArchiveFile=" + folder.resolve("classes.jsa");
    finish(
        ChildJvm.java(
            List.of(
                "-XX:DumpLoadedClassList=" + list,
                "-cp",
                jar,
                "dev.createosemu.internal.cli.WarmUp")));
    finish(
        ChildJvm.java(
            List.of("-Xshare:dump", "-XX:SharedClassListFile=" + list, option, "-cp", jar)));
    return option;
  }

  private static void finish(ProcessBuilder command) throws IOException, InterruptedException {
    if (command
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor()
        != 0) {
      throw new IOException("failed: " + command.command());
    }
  }
}
