package dev.createosemu.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;

/** This build beside another jar of the emulator, each in JVMs of its own, in turns. */
final class Comparison {
  /** The JIT decides differently in each JVM, by more than the differences that are looked for. */
  private static final int JVMS_EACH = 5;

  private static final int ROUNDS = 90;
  private static final int STARTS = 15;
  private static final int RATES = 9;

  private Comparison() {}

  static void run(Path otherJar) throws Exception {
    if (!Files.isRegularFile(otherJar)) {
      throw new IllegalArgumentException("no jar at " + otherJar.toAbsolutePath());
    }
    List<String> ours = ChildJvm.classPathOf(Peer.EMULATOR);
    List<String> theirs =
        ours.stream().map(each -> each.endsWith(".jar") ? otherJar.toString() : each).toList();
    Map<String, List<Double>> rows = new LinkedHashMap<>();
    for (int i = 0; i < JVMS_EACH; i++) {
      compare(
          ours,
          theirs,
          (title, ratio) -> rows.computeIfAbsent(title, unused -> new ArrayList<>()).add(ratio));
    }
    Table.start("Measure", "This build ÷ the other", "Least", "Most");
    rows.forEach(
        (title, each) -> {
          double[] ratios = each.stream().mapToDouble(Double::doubleValue).sorted().toArray();
          Table.row(title, Timing.median(ratios), ratios[0], ratios[ratios.length - 1]);
        });
  }

  private static void compare(List<String> ours, List<String> theirs, ObjDoubleConsumer<String> row)
      throws Exception {
    row.accept(
        "A new JVM, until the first reply", Timing.medianRatio(STARTS, start(ours), start(theirs)));
    try (var our = new ChildJvm(ChildJvm.arguments(ours, Probe.class));
        var their = new ChildJvm(ChildJvm.arguments(theirs, Probe.class))) {
      for (Probe.Figure figure : Probe.Figure.values()) {
        row.accept(figure.title, Timing.medianRatio(ROUNDS, ask(our, figure), ask(their, figure)));
      }
    }
    try (var our = new ChildJvm(server(ours));
        var their = new ChildJvm(server(theirs))) {
      row.accept(
          "A GET among 16 connections",
          1 / Timing.medianRatio(RATES, Throughput.roundOn(our), Throughput.roundOn(their)));
    }
  }

  private static List<String> server(List<String> classPath) {
    return ChildJvm.arguments(classPath, ChildJvm.class, Peer.EMULATOR.name());
  }

  private static Timing.Measure start(List<String> classPath) {
    return () -> ColdStart.untilFirstReply(ChildJvm.java(server(classPath)));
  }

  private static Timing.Measure ask(ChildJvm probe, Probe.Figure figure) {
    return () -> Double.parseDouble(probe.ask(figure.name()));
  }
}
