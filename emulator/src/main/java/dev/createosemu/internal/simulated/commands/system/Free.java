package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.text.Ascii;
import java.util.Arrays;
import java.util.stream.Stream;

/** The guest has no page cache and no swap, so all that is not used is free and available. */
final class Free extends Command {
  Free() {
    super(Options.of("b|bytes g|gibi h|human k|kibi m|mebi t|total"));
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    Kernel kernel = call.process().kernel();
    long total = kernel.cgroup().allocation().memoryBytes();
    long used = kernel.cgroup().memoryBytes();
    long free = total - used;
    print(call, "", Stream.of("total", "used", "free", "shared", "buff/cache", "available"));
    printSizes(call, "Mem:", total, used, free, 0, 0, free);
    printSizes(call, "Swap:", 0, 0, 0);
    if (call.args().has("t")) {
      printSizes(call, "Total:", total, used, free);
    }
    return 0;
  }

  private static void printSizes(Invocation call, String label, long... sizes) {
    print(call, label, Arrays.stream(sizes).mapToObj(bytes -> format(call.args(), bytes)));
  }

  private static void print(Invocation call, String label, Stream<String> cells) {
    call.out().print(Ascii.padRight(label, 8));
    cells.forEach(cell -> call.out().print(" " + Ascii.padLeft(cell, 11)));
    call.out().println("");
  }

  private static String format(Arguments args, long bytes) {
    if (args.has("h")) {
      return human(bytes);
    }
    return Long.toString(
        switch (args.lastOf("b", "g", "k", "m")) {
          case "b" -> bytes;
          case "m" -> bytes >> 20;
          case "g" -> bytes >> 30;
          default -> bytes >> 10;
        });
  }

  private static String human(long bytes) {
    if (bytes < 1024) {
      return bytes + "B";
    }
    double value = bytes / 1024.0;
    int unit = 0;
    for (; value >= 1000; unit++) {
      value /= 1024;
    }
    String number =
        value < 9.95 ? PrintfFormat.of("%.1f").format(value) : Long.toString((long) value);
    return number + "KMGTPE".charAt(unit) + "i";
  }
}
