package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.commands.format.Table;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Terminal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints files in the layout that the options of {@code ls} ask for. */
final class Listing {
  private static final Duration HALF_A_YEAR = Duration.ofSeconds(31_556_952 / 2);

  private final Invocation call;
  private final Arguments args;
  private final Users users;
  private final @Nullable Terminal terminal;
  private final Layout layout;
  private final boolean colored;
  private final QuotingStyle quoting;

  Listing(Invocation call) {
    this.call = call;
    this.args = call.args();
    this.users = call.files().users();
    this.terminal = call.process().fds().terminal(1);
    this.quoting = QuotingStyle.of(args, terminal != null);
    this.layout =
        switch (args.lastOf("C", "m", "l", "g", "n", "o", "full-time")) {
          case "" -> terminal == null || args.has("1") ? Layout.LINES : Layout.COLUMNS;
          case "C" -> args.lastOf("1", "C").equals("1") ? Layout.LINES : Layout.COLUMNS;
          case "m" -> Layout.COMMAS;
          default -> Layout.LONG;
        };
    this.colored =
        switch (args.value("color", "never")) {
          case "", "always", "yes", "force" -> true;
          case "auto", "tty", "if-tty" -> terminal != null;
          case "never", "no", "none" -> false;
          default -> throw new CommandFailure("invalid argument for '--color'");
        };
  }

  private enum Layout {
    LINES,
    COLUMNS,
    COMMAS,
    LONG
  }

  String quoted(String name) {
    return quoting.apply(name, Characters.areUtf8(call.process().environment()));
  }

  boolean isLong() {
    return layout == Layout.LONG;
  }

  /** The directories are not printed, but as in GNU's {@code ls} they widen the columns. */
  void printOperands(List<Ls.Item> files, List<Ls.Item> directories) {
    print(Stream.concat(files.stream(), directories.stream()).toList(), files.size());
  }

  void printDirectory(List<Ls.Item> items) {
    if (isLong() || args.has("s")) {
      long total = items.stream().mapToLong(item -> item.stat().allocatedBytes()).sum();
      call.out().println("total " + blocks(total));
    }
    print(items, items.size());
  }

  private void print(List<Ls.Item> items, int shown) {
    if (shown == 0) {
      return;
    }
    List<Field> fields = fields();
    var table = new Table(fields.stream().map(Field::column).toList());
    items.forEach(item -> table.add(fields.stream().map(field -> field.text.apply(item)).toList()));
    List<String> cells = table.lines().subList(0, shown);
    List<String> lines =
        switch (layout) {
          case LINES, LONG -> cells;
          case COLUMNS -> Columns.down(cells, lineWidth(), !colored);
          case COMMAS -> Columns.withCommas(cells, lineWidth());
        };
    lines.forEach(call.out()::println);
  }

  private List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    if (args.has("i")) {
      fields.add(Field.right(stat -> Integer.toString(stat.inode())));
    }
    if (args.has("s")) {
      fields.add(Field.right(stat -> blocks(stat.allocatedBytes())));
    }
    if (isLong()) {
      fields.add(Field.left(FileText::mode));
      fields.add(Field.right(stat -> Integer.toString(stat.links())));
      if (!args.has("g")) {
        fields.add(owner(Stat::uid, users::userName));
      }
      if (!args.has("o") && !args.has("G")) {
        fields.add(owner(Stat::gid, users::groupName));
      }
      fields.add(Field.right(this::size));
      fields.add(Field.left(stat -> time(stat.modified())));
    }
    fields.add(new Field(Table.Column.LEFT, this::name));
    return fields;
  }

  private Field owner(Function<Stat, Integer> id, Function<Integer, String> name) {
    return args.has("n") ? Field.right(id.andThen(String::valueOf)) : Field.left(id.andThen(name));
  }

  private String name(Ls.Item item) {
    if (!isLong() || !item.stat().isSymlink()) {
      return paint(item.name(), item.stat()) + indicator(item.stat());
    }
    Stat target = call.files().statOrNull(item.path());
    return paint(item.name(), item.stat())
        + " -> "
        + quoted(call.files().readLink(item.path()))
        + (target == null || !args.has("F") ? "" : indicator(target));
  }

  private String indicator(Stat stat) {
    return args.has("F") || (args.has("p") && stat.isDirectory()) ? FileText.indicator(stat) : "";
  }

  private String paint(String name, Stat stat) {
    String shown = quoted(name);
    String color =
        switch (stat.type()) {
          case REGULAR -> (stat.mode() & 0111) == 0 ? "" : "01;32";
          case DIRECTORY -> "01;34";
          case SYMLINK -> "01;36";
          case FIFO -> "33";
          case DEVICE -> "01;33";
        };
    return colored && !color.isEmpty() ? "\033[" + color + "m" + shown + "\033[0m" : shown;
  }

  private String size(Stat stat) {
    if (stat.type() == FileType.DEVICE) {
      FileText.DeviceNumber device = FileText.deviceNumber(stat);
      return device.major() + ", " + device.minor();
    }
    return args.has("h") ? Quantities.humanSize(stat.size()) : Long.toString(stat.size());
  }

  private String blocks(long bytes) {
    return args.has("h") ? Quantities.humanSize(bytes) : Long.toString(bytes / 1024);
  }

  private String time(Instant time) {
    Instant now = call.process().kernel().now();
    boolean recent = !time.isAfter(now) && time.isAfter(now.minus(HALF_A_YEAR));
    String style = args.value("time-style", args.has("full-time") ? "full-iso" : "locale");
    String format =
        switch (style) {
          case "full-iso" -> Strftime.FULL_ISO;
          case "long-iso" -> "%F %R";
          case "iso" -> recent ? "%m-%d %R" : "%F ";
          case "locale" -> recent ? "%b %e %R" : "%b %e  %Y";
          default -> {
            if (!style.startsWith("+")) {
              throw new CommandFailure("invalid argument '" + style + "' for 'time style'");
            }
            yield style.substring(1);
          }
        };
    return Strftime.format(call.process(), format, time);
  }

  private long lineWidth() {
    long width = args.count("w", terminal == null ? 80 : terminal.columns());
    return width == 0 ? Integer.MAX_VALUE : width;
  }

  private record Field(Table.Column column, Function<Ls.Item, String> text) {
    static Field left(Function<Stat, String> text) {
      return new Field(Table.Column.LEFT, text.compose(Ls.Item::stat));
    }

    static Field right(Function<Stat, String> text) {
      return new Field(Table.Column.RIGHT, text.compose(Ls.Item::stat));
    }
  }
}
