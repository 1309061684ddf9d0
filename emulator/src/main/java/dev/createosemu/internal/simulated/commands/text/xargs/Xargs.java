package dev.createosemu.internal.simulated.commands.text.xargs;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Builds command lines from its input. */
public final class Xargs extends Command {
  private static final int USUAL_LINE_BYTES = 128 * 1024;

  public Xargs() {
    super(
        Options.of(
                "0|null a|arg-file= d|delimiter= E= I= i|replace? L= l|max-lines? n|max-args="
                    + " P|max-procs= r|no-run-if-empty s|max-chars= t|verbose")
            .beforeOperands());
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> command = args.operands().isEmpty() ? List.of("echo") : args.operands();
    String file = args.value("a", "-");
    Input input =
        CommandFailure.onOsError("Cannot open input file '" + file + "'", () -> call.open(file));
    String mode = mode(args);
    boolean replaces = mode.equals("I") || mode.equals("i");
    var items = new ItemReader(call, input, replaces);
    var children = new Children(call);
    try {
      if (replaces) {
        String given = args.value(mode, "");
        runForEach(items, command, given.isEmpty() ? "{}" : given, call, children);
      } else if (!runInBatches(items, command, mode, call, children)) {
        children.awaitAll();
        return 1;
      }
    } catch (CommandFailure e) {
      children.awaitAll();
      throw e;
    }
    return children.awaitAll();
  }

  /** Of the options that exclude each other the last wins, but {@code -n1} leaves {@code -I} be. */
  private static String mode(Arguments args) {
    String replacing = args.lastOf("I", "i", "L", "l");
    boolean harmless = replacing.equalsIgnoreCase("i") && args.value("n", "").equals("1");
    return harmless ? replacing : args.lastOf("I", "i", "L", "l", "n");
  }

  private static void runForEach(
      ItemReader items, List<String> command, String marker, Invocation call, Children children) {
    for (var item = items.next(); item != null; item = items.next()) {
      List<String> line = new ArrayList<>(command.subList(0, 1));
      for (String word : command.subList(1, command.size())) {
        long markers = ((long) word.length() - word.replace(marker, "").length()) / marker.length();
        call.process().checkSize(markers * item.text().length());
        line.add(word.replace(marker, item.text()));
      }
      requireRoom(bytes(line), call);
      children.run(line);
    }
    items.requireClosedQuotes();
  }

  /** Returns false if the input broke off inside a quote. */
  private static boolean runInBatches(
      ItemReader items, List<String> command, String mode, Invocation call, Children children) {
    long most = mode.isEmpty() ? Long.MAX_VALUE : batchSize(call.args(), mode);
    long room = room(call);
    var batch = new Batch(command, children);
    for (var item = items.next(); item != null; item = items.next()) {
      if (batch.bytes + item.text().length() + 1 > room) {
        batch.run();
        requireRoom(batch.bytes + item.text().length() + 1, call);
      }
      batch.add(item.text(), mode.equals("n") || item.endsLine());
      if (batch.counted == most) {
        batch.run();
      }
    }
    try {
      items.requireClosedQuotes();
    } catch (CommandFailure e) {
      // GNU complains first, and still runs what it had gathered.
      call.warn(e);
      batch.run();
      return false;
    }
    batch.run();
    if (!children.anyStarted() && !call.args().has("r")) {
      children.run(command);
    }
    return true;
  }

  private static long batchSize(Arguments args, String option) {
    String text = args.value(option, "");
    long size = text.isEmpty() && option.equals("l") ? 1 : Quantities.count(text);
    if (size == 0) {
      throw new CommandFailure("value 0 for -" + option + " option should be >= 1");
    }
    return size;
  }

  private static long room(Invocation call) {
    return Math.min(call.args().count("s", USUAL_LINE_BYTES), 16L * USUAL_LINE_BYTES);
  }

  private static void requireRoom(long bytes, Invocation call) {
    if (bytes > room(call)) {
      throw new CommandFailure("argument line too long");
    }
  }

  private static long bytes(List<String> words) {
    return words.stream().mapToLong(word -> word.length() + 1L).sum();
  }

  /** The command line that is being filled. */
  private static final class Batch {
    private final List<String> command;
    private final Children children;
    private final List<String> items = new ArrayList<>();
    private long bytes;
    private long counted;

    Batch(List<String> command, Children children) {
      this.command = command;
      this.children = children;
      this.bytes = bytes(command);
    }

    void add(String item, boolean counts) {
      items.add(item);
      bytes += item.length() + 1;
      counted += counts ? 1 : 0;
    }

    void run() {
      if (!items.isEmpty()) {
        children.run(Stream.concat(command.stream(), items.stream()).toList());
        items.clear();
        bytes = bytes(command);
        counted = 0;
      }
    }
  }
}
