package dev.createosemu.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** This build beside another jar of the emulator, each in JVMs of its own, in turns. */
final class Comparison {
  /** The JIT decides differently in each JVM, by more than the differences that are looked for. */
  private static final int JVMS_EACH = 3;

  private static final int ROUNDS = 45;
  private static final int STARTS = 15;

  private Comparison() {}

  static void run(Path otherJar) throws Exception {
    if (!Files.isRegularFile(otherJar)) {
      throw new IllegalArgumentException("no jar at " + otherJar.toAbsolutePath());
    }
    List<String> ours = ChildJvm.classPathOf(Peer.EMULATOR);
    List<String> theirs =
        ours.stream().map(each -> each.endsWith(".jar") ? otherJar.toString() : each).toList();
    Map<String, List<double[]>> rows = new LinkedHashMap<>();
    for (int i = 0; i < JVMS_EACH; i++) {
      compare(
          ours,
          theirs,
          (title, pair) -> rows.computeIfAbsent(title, unused -> new ArrayList<>()).add(pair));
    }
    Table.start("Measure", "This build ÷ the other", "Least", "Most");
    rows.forEach(
        (title, pairs) -> {
          double[] ratios =
              pairs.stream().mapToDouble(pair -> pair[0] / pair[1]).sorted().toArray();
          Table.row(title, Timing.median(ratios), ratios[0], ratios[ratios.length - 1]);
        });
  }

  private static void compare(
      List<String> ours, List<String> theirs, BiConsumer<String, double[]> row) throws Exception {
    List<List<String>> servers =
        Stream.of(ours, theirs)
            .map(path -> ChildJvm.arguments(path, ChildJvm.class, Peer.EMULATOR.name()))
            .toList();
    row.accept(
        "A new JVM, until the first reply",
        Timing.medians(STARTS, servers.stream().map(Comparison::start).toList()));
    try (var first = new ChildJvm(ChildJvm.arguments(ours, Probe.class));
        var second = new ChildJvm(ChildJvm.arguments(theirs, Probe.class))) {
      for (Probe.Figure figure : Probe.Figure.values()) {
        row.accept(
            figure.title, Timing.medians(ROUNDS, List.of(ask(first, figure), ask(second, figure))));
      }
    }
    double[] perSecond = Throughput.of(servers);
    row.accept("A GET among 16 connections", new double[] {1 / perSecond[0], 1 / perSecond[1]});
  }

  private static Timing.Measure start(List<String> arguments) {
    return () -> ColdStart.untilFirstReply(ChildJvm.java(arguments));
  }

  private static Timing.Measure ask(ChildJvm probe, Probe.Figure figure) {
    return () -> Double.parseDouble(probe.ask(figure.name()));
  }
}
