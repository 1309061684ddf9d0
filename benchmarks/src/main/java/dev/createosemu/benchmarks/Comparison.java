package dev.createosemu.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** This build beside another jar of the emulator, each in a JVM of its own, in turns. */
final class Comparison {
  private static final int ROUNDS = 90;
  private static final int STARTS = 21;

  private Comparison() {}

  static void run(Path otherJar) throws Exception {
    if (!Files.isRegularFile(otherJar)) {
      throw new IllegalArgumentException("no jar at " + otherJar.toAbsolutePath());
    }
    List<String> ours = ChildJvm.classPathOf(Peer.EMULATOR);
    List<String> theirs =
        ours.stream().map(each -> each.endsWith(".jar") ? otherJar.toString() : each).toList();
    List<List<String>> servers =
        Stream.of(ours, theirs)
            .map(path -> ChildJvm.arguments(path, ChildJvm.class, Peer.EMULATOR.name()))
            .toList();
    Table.start("Measure", "This build", "The other", "Ratio");
    row(
        "A new JVM until its first reply, ms",
        Timing.medians(
            STARTS,
            servers.stream()
                .<Timing.Measure>map(each -> () -> ColdStart.untilFirstReply(ChildJvm.java(each)))
                .toList()));
    try (var first = new ChildJvm(ChildJvm.arguments(ours, Probe.class));
        var second = new ChildJvm(ChildJvm.arguments(theirs, Probe.class))) {
      for (Probe.Figure figure : Probe.Figure.values()) {
        row(figure.title, Timing.medians(ROUNDS, List.of(ask(first, figure), ask(second, figure))));
      }
    }
    row("GETs a second, 16 connections", Throughput.of(servers));
  }

  private static Timing.Measure ask(ChildJvm probe, Probe.Figure figure) {
    return () -> Double.parseDouble(probe.ask(figure.name()));
  }

  private static void row(String title, double[] figures) {
    Table.row(title, figures[0], figures[1], figures[0] / figures[1]);
  }
}
