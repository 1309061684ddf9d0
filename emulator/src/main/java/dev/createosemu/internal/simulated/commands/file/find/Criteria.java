package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.file.FileText;
import dev.createosemu.internal.simulated.commands.file.ModeChange;
import dev.createosemu.internal.simulated.commands.file.Ownership;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.commands.file.TreeWalker.Visit;
import dev.createosemu.internal.simulated.commands.format.DateParser;
import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.time.Micros;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the tests of an expression, such as {@code -name} and {@code -size}. */
final class Criteria {
  private static final long DAY_MICROS = Micros.of(Duration.ofDays(1));
  private static final Pattern SIZE = Pattern.compile("([-+]?\\d+)([bckMG]?)");

  private final Search search;
  private final Invocation call;
  private final Words words;
  private String regexType = "emacs";

  Criteria(Search search, Words words) {
    this.search = search;
    this.call = search.call();
    this.words = words;
  }

  /** Takes in an option that applies to the tests after it, or returns false if it is none. */
  boolean readOption(String name) {
    boolean known = name.equals("-regextype");
    if (known) {
      regexType = words.argumentOf(name);
    }
    return known;
  }

  Predicate<Visit> read(String name) {
    return switch (name) {
      case "-true" -> file -> true;
      case "-false" -> file -> false;
      case "-name", "-iname" -> glob(name, file -> Paths.name(file.path()));
      case "-path", "-ipath", "-wholename", "-iwholename" -> glob(name, Visit::path);
      case "-lname", "-ilname" ->
          stat(Stat::isSymlink).and(glob(name, file -> call.files().readLink(file.path())));
      case "-regex", "-iregex" -> regex(name);
      case "-type" -> stat(type(name));
      case "-xtype" -> targetType(name);
      case "-empty" -> this::isEmpty;
      case "-size" -> size(words.argumentOf(name));
      case "-perm" -> permissions(words.argumentOf(name));
      case "-readable" -> file -> call.files().may(Permission.READ, file.path());
      case "-writable" -> file -> call.files().may(Permission.WRITE, file.path());
      case "-executable" -> file -> call.files().may(Permission.EXECUTE, file.path());
      case "-user" -> ownedBy(Ownership.of(search.users(), words.argumentOf(name), ""));
      case "-group" -> ownedBy(Ownership.of(search.users(), "", words.argumentOf(name)));
      case "-nouser" -> stat(stat -> search.users().user(stat.uid()).isEmpty());
      case "-nogroup" -> stat(stat -> search.users().group(stat.gid()).isEmpty());
      case "-uid" -> compare(words.argumentOf(name), Stat::uid);
      case "-gid" -> compare(words.argumentOf(name), Stat::gid);
      case "-links" -> compare(words.argumentOf(name), Stat::links);
      case "-inum" -> compare(words.argumentOf(name), Stat::inode);
      case "-samefile" -> stat(reference(name)::isSameFile);
      case "-mtime" -> age(words.argumentOf(name), micros -> Math.floorDiv(micros, DAY_MICROS));
      case "-mmin" -> minutes(words.argumentOf(name));
      case "-newer" -> newerThan(reference(name).modified());
      case "-newermt" -> newerThan(DateParser.parse(call.process(), words.argumentOf(name)));
      default ->
          throw new NotSupported(
              "predicate `" + name + "' is unknown, or not supported by the emulator");
    };
  }

  private Predicate<Visit> glob(String name, Function<Visit, String> subject) {
    Set<Glob.Flag> flags = name.startsWith("-i") ? Set.of(Glob.Flag.IGNORE_CASE) : Set.of();
    Glob glob = Glob.compile(words.argumentOf(name), flags, call.process()::step);
    return file -> glob.matches(subject.apply(file));
  }

  private Predicate<Visit> regex(String name) {
    String pattern = words.argumentOf(name);
    List<PosixRegex.Flag> flags = new ArrayList<>(List.of(PosixRegex.Flag.WHOLE_TEXT));
    if (name.startsWith("-i")) {
      flags.add(PosixRegex.Flag.IGNORE_CASE);
    }
    PosixRegex.Syntax syntax =
        switch (regexType) {
          case "posix-extended", "posix-egrep", "egrep" -> PosixRegex.Syntax.EXTENDED;
          case "emacs", "posix-basic", "grep", "sed" -> PosixRegex.Syntax.BASIC;
          default -> throw CommandFailure.unsupported("-regextype " + regexType);
        };
    String text = regexType.equals("emacs") ? emacsToBasic(pattern) : pattern;
    PosixRegex regex = PosixRegex.compile(call.process(), text, syntax, flags);
    return file -> regex.foundIn(file.path());
  }

  /** Emacs's syntax has {@code +} and {@code ?} as operators, and has no intervals. */
  private static String emacsToBasic(String pattern) {
    return Pattern.compile("\\[\\^?]?[^]]*]|\\\\.|[+?]")
        .matcher(pattern)
        .replaceAll(
            token ->
                switch (token.group()) {
                  case "+", "?" -> "\\\\$0";
                  case "\\+", "\\?", "\\{", "\\}" -> token.group().substring(1);
                  default -> "$0";
                });
  }

  private Predicate<Stat> type(String name) {
    List<String> letters = List.of(words.argumentOf(name).split(",", -1));
    for (String letter : letters) {
      if (!letter.matches("[bcdflps]")) {
        throw new CommandFailure("Unknown argument to " + name + ": " + letter);
      }
    }
    return stat -> letters.contains(String.valueOf(FileText.typeLetter(stat.type())));
  }

  private Predicate<Visit> targetType(String name) {
    Predicate<Stat> type = type(name);
    return file -> type.test(TreeWalker.Follow.ALWAYS.stat(call.files(), file.path(), 0));
  }

  private boolean isEmpty(Visit file) {
    return file.stat().isDirectory()
        ? call.files().list(file.path()).isEmpty()
        : file.stat().isRegular() && file.stat().size() == 0;
  }

  private static Predicate<Visit> size(String text) {
    Matcher size = SIZE.matcher(text);
    if (!size.matches()) {
      throw new CommandFailure("invalid argument `" + text + "' to `-size'");
    }
    long unit = Quantities.size(size.group(2).isEmpty() ? "b" : size.group(2));
    return compare(size.group(1), stat -> FileText.units(stat.size(), unit));
  }

  private static Predicate<Visit> permissions(String text) {
    boolean all = text.startsWith("-");
    boolean any = text.startsWith("/");
    int bits = ModeChange.parse(all || any ? text.substring(1) : text).applyTo(0, false, 0);
    if (any) {
      return stat(stat -> bits == 0 || (stat.mode() & bits) != 0);
    }
    return stat(stat -> (all ? stat.mode() & bits : stat.mode()) == bits);
  }

  private static Predicate<Visit> ownedBy(Ownership wanted) {
    return stat(stat -> wanted.applyTo(stat).equals(new Identity(stat.uid(), stat.gid())));
  }

  /** Less than n minutes is meant exactly; otherwise a started minute counts as a whole one. */
  private Predicate<Visit> minutes(String text) {
    long minute = 60 * Micros.SECOND;
    return age(
        text,
        micros ->
            text.startsWith("-") ? Math.floorDiv(micros, minute) : FileText.units(micros, minute));
  }

  private Predicate<Visit> age(String text, LongUnaryOperator microsToUnits) {
    long now = Micros.of(call.process().kernel().now());
    return compare(text, stat -> microsToUnits.applyAsLong(now - Micros.of(stat.modified())));
  }

  private static Predicate<Visit> newerThan(Instant time) {
    return stat(stat -> stat.modified().isAfter(time));
  }

  private Stat reference(String name) {
    String path = words.argumentOf(name);
    return CommandFailure.onOsError(FileText.quote(path), () -> call.files().lstat(path));
  }

  /** Reads {@code +n} as more than n, {@code -n} as less, and {@code n} as exactly that. */
  private static Predicate<Visit> compare(String text, ToLongFunction<Stat> figure) {
    int sign = text.startsWith("+") ? 1 : text.startsWith("-") ? -1 : 0;
    long limit = Quantities.count(text.substring(Math.abs(sign)));
    return stat(stat -> Long.signum(figure.applyAsLong(stat) - limit) == sign);
  }

  private static Predicate<Visit> stat(Predicate<Stat> test) {
    return file -> test.test(file.stat());
  }
}
