package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.commands.text.sort.VersionOrder;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.time.Micros;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** {@code ls}: chooses and orders the files, which a {@link Listing} then prints. */
final class Ls extends Command {
  private static final int TROUBLE = 2;

  private boolean anythingListed;
  private boolean operandFailed;

  Ls() {
    super(
        Options.of(
            "1 a|all A|almost-all b|escape B|ignore-backups C d|directory F|classify g G|no-group"
                + " h|human-readable i|inode I|ignore= k|kibibytes l L|dereference m"
                + " n|numeric-uid-gid N|literal o p Q|quote-name r|reverse R|recursive s|size S t"
                + " U v w|width= X color? full-time group-directories-first hide= quoting-style="
                + " sort= time-style="),
        TROUBLE);
  }

  /** A file, with the name under which it is shown. */
  record Item(String name, String path, Stat stat) {}

  @Override
  protected int run(Invocation call) {
    List<String> operands = call.args().operands();
    var listing = new Listing(call);
    List<Item> files = new ArrayList<>();
    List<Item> directories = new ArrayList<>();
    for (String path : operands.isEmpty() ? List.of(".") : operands) {
      operandFailed |=
          !call.attempt(
              "cannot access " + quote(path),
              () -> {
                var item = new Item(path, path, examineOperand(call, listing, path));
                boolean opens = item.stat.isDirectory() && !call.args().has("d");
                (opens ? directories : files).add(item);
              });
    }
    listing.printOperands(sorted(call.args(), files), directories);
    anythingListed = !files.isEmpty();
    boolean headed = operands.size() > 1 || call.args().has("R");
    for (Item directory : sorted(call.args(), directories)) {
      operandFailed |= !list(call, listing, directory.path, headed);
    }
    return operandFailed ? TROUBLE : call.status();
  }

  private static Stat examineOperand(Invocation call, Listing listing, String path) {
    boolean showsLinks = listing.isLong() || call.args().has("d") || call.args().has("F");
    return !showsLinks && call.files().isDirectory(path)
        ? call.files().stat(path)
        : examine(call, path);
  }

  private static Stat examine(Invocation call, String path) {
    return call.args().has("L") ? call.files().stat(path) : call.files().lstat(path);
  }

  private boolean list(Invocation call, Listing listing, String directory, boolean headed) {
    List<Item> items = new ArrayList<>();
    if (!call.attempt(
        "cannot open directory " + quote(directory), () -> items.addAll(read(call, directory)))) {
      return false;
    }
    if (headed) {
      call.out().println((anythingListed ? "\n" : "") + listing.quoted(directory) + ":");
    }
    anythingListed = true;
    listing.printDirectory(items);
    if (call.args().has("R")) {
      listSubdirectories(call, listing, items);
    }
    return true;
  }

  private void listSubdirectories(Invocation call, Listing listing, List<Item> items) {
    call.process().descend();
    try {
      for (Item item : items) {
        if (item.stat.isDirectory() && !item.name.equals(".") && !item.name.equals("..")) {
          list(call, listing, item.path, true);
        }
      }
    } finally {
      call.process().ascend();
    }
  }

  private static List<Item> read(Invocation call, String directory) {
    String hidden = call.args().lastOf("a", "A");
    List<String> names = new ArrayList<>(hidden.equals("a") ? List.of(".", "..") : List.of());
    names.addAll(call.files().list(directory));
    ignored(call, !hidden.isEmpty()).forEach(glob -> names.removeIf(glob::matches));
    List<Item> items = new ArrayList<>();
    for (String name : names) {
      String path = Paths.join(directory, name);
      if (!hidden.isEmpty() || !name.startsWith(".")) {
        call.attempt(
            "cannot access " + quote(path),
            () -> items.add(new Item(name, path, examine(call, path))));
      }
    }
    return sorted(call.args(), items);
  }

  private static Stream<Glob> ignored(Invocation call, boolean showsHidden) {
    List<String> patterns = new ArrayList<>(call.args().values("I"));
    if (call.args().has("B")) {
      patterns.addAll(List.of("*~", ".*~"));
    }
    if (!showsHidden) {
      patterns.addAll(call.args().values("hide"));
    }
    return patterns.stream()
        .map(pattern -> Glob.compile(pattern, Set.of(Glob.Flag.PERIOD), call.process()::step));
  }

  private static List<Item> sorted(Arguments args, List<Item> items) {
    String option = args.lastOf("S", "t", "U", "v", "X", "sort");
    String key = option.equals("sort") ? args.value("sort", "") : option;
    Comparator<Item> order =
        switch (key) {
          case "U", "none" -> Comparator.comparingInt(unused -> 0);
          case "S", "size" -> descending(item -> item.stat.size());
          case "t", "time" -> descending(item -> Micros.of(item.stat.modified()));
          case "v", "version" ->
              Comparator.comparing(Item::name, new VersionOrder()).thenComparing(Item::name);
          case "X", "extension" -> Comparator.comparing(Ls::extension).thenComparing(Item::name);
          case "", "name" -> Comparator.comparing(Item::name);
          default -> throw CommandFailure.unsupported("--sort=" + key);
        };
    if (args.has("r")) {
      order = order.reversed();
    }
    if (args.has("group-directories-first")) {
      order = Comparator.comparing((Item item) -> !item.stat.isDirectory()).thenComparing(order);
    }
    return items.stream().sorted(order).toList();
  }

  private static Comparator<Item> descending(ToLongFunction<Item> key) {
    return Comparator.comparingLong(key).reversed().thenComparing(Item::name);
  }

  private static String extension(Item item) {
    int dot = item.name.lastIndexOf('.');
    return dot < 0 ? "" : item.name.substring(dot);
  }
}
