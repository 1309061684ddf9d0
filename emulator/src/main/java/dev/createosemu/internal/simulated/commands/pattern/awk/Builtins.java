package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Subshell;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.commands.format.TimeZones;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.Search;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** awk's own functions. */
final class Builtins {
  private static final int NANOS_PER_CALL = 120;

  private final GuestProcess process;
  private final Evaluator evaluator;
  private final Memory memory;
  private final Regexes regexes;
  private final Streams streams;
  private final Random random;
  private double seed;

  Builtins(
      GuestProcess process, Evaluator evaluator, Memory memory, Regexes regexes, Streams streams) {
    this.process = process;
    this.evaluator = evaluator;
    this.memory = memory;
    this.regexes = regexes;
    this.streams = streams;
    this.random = new Random(process.kernel().random().nextLong());
  }

  static boolean exists(String name) {
    return takes(name, 0) || takes(name, 1) || takes(name, 2);
  }

  static boolean takes(String name, int count) {
    return switch (name) {
      case "rand", "systime" -> count == 0;
      case "length", "srand", "fflush" -> count <= 1;
      case "strftime" -> count <= 2;
      case "sin",
          "cos",
          "exp",
          "log",
          "sqrt",
          "int",
          "tolower",
          "toupper",
          "system",
          "close",
          "mktime" ->
          count == 1;
      case "index", "match", "atan2" -> count == 2;
      case "substr", "split", "sub", "gsub" -> count == 2 || count == 3;
      case "sprintf" -> count >= 1;
      default -> false;
    };
  }

  Value call(String name, List<Expr> args) {
    process.spend(NANOS_PER_CALL);
    return switch (name) {
      case "length" -> Value.of(length(args.isEmpty() ? Expr.WHOLE_RECORD : args.get(0)));
      case "split" -> Value.of(split(args));
      case "sub", "gsub" -> Value.of(substitute(args, name.equals("gsub")));
      case "match" -> Value.of(match(evaluator.text(args.get(0)), evaluator.pattern(args.get(1))));
      default -> callWithValues(name, args.stream().map(evaluator::evaluate).toList());
    };
  }

  private Value callWithValues(String name, List<Value> values) {
    Value first = values.isEmpty() ? Value.UNSET : values.get(0);
    return switch (name) {
      case "substr" -> Value.of(scanned(substring(values)));
      case "index" -> Value.of(scanned(memory.text(first)).indexOf(memory.text(values.get(1))) + 1);
      case "sprintf" -> Value.of(new Formatter(process, memory).format(values));
      case "tolower", "toupper" ->
          Value.of(
              Characters.changeCase(scanned(memory.text(first)), name.equals("toupper"), false));
      case "atan2" -> Value.of(Math.atan2(first.number(), values.get(1).number()));
      case "rand" -> Value.of(random.nextDouble());
      case "srand" -> Value.of(reseed(values.isEmpty() ? now() : first.number()));
      case "systime" -> Value.of((double) now());
      case "strftime" -> {
        long seconds = values.size() < 2 ? now() : (long) values.get(1).number();
        String format = values.isEmpty() ? "%c" : memory.text(first);
        yield Value.of(
            Strftime.format(
                process,
                format,
                Instant.ofEpochSecond(Math.max(-(1L << 40), Math.min(seconds, 1L << 40)))));
      }
      case "mktime" -> Value.of(secondsOf(memory.text(first)));
      case "close" -> Value.of(streams.close(memory.text(first)));
      case "fflush", "system" -> {
        streams.flush();
        yield Value.of(
            name.equals("system") ? Subshell.run(process, memory.text(first)).code() : 0);
      }
      default -> Value.of(mathematical(name, first.number()));
    };
  }

  private String scanned(String text) {
    process.spend(text.length());
    return text;
  }

  private static double mathematical(String name, double x) {
    return switch (name) {
      case "sin" -> Math.sin(x);
      case "cos" -> Math.cos(x);
      case "exp" -> Math.exp(x);
      case "log" -> Math.log(x);
      case "sqrt" -> Math.sqrt(x);
      default -> x < 0 ? Math.ceil(x) : Math.floor(x);
    };
  }

  private int length(Expr argument) {
    Memory.Table table =
        argument instanceof Expr.Variable variable
            ? memory.cell(variable.name()).existingTable()
            : null;
    if (table != null) {
      return table.size();
    }
    return memory.characters(evaluator.evaluate(argument)).length();
  }

  /** Unlike POSIX, mawk drops fractions, and loses no character to a start before the first. */
  private String substring(List<Value> values) {
    String text = memory.text(values.get(0));
    long from = (int) values.get(1).number();
    long count = values.size() < 3 ? text.length() : (int) values.get(2).number();
    long start = Math.min(Math.max(from - 1, 0), text.length());
    long end = start + Math.max(0, count - Math.min(from, 0));
    return text.substring((int) start, (int) Math.min(end, text.length()));
  }

  private int split(List<Expr> args) {
    if (!(args.get(1) instanceof Expr.Variable array)) {
      throw new CommandFailure("the second argument of split must be an array");
    }
    String text = evaluator.text(args.get(0));
    List<String> pieces =
        args.size() == 3 && args.get(2) instanceof Expr.Regex regex
            ? regexes.splitByPattern(text, regex.pattern())
            : regexes.split(
                text, args.size() == 3 ? evaluator.text(args.get(2)) : memory.text("FS"));
    Memory.Table table = memory.table(array.name());
    table.clear();
    pieces.forEach(piece -> table.put(Integer.toString(table.size() + 1), Value.input(piece)));
    return pieces.size();
  }

  private int substitute(List<Expr> args, boolean everywhere) {
    if (!((args.size() == 3 ? args.get(2) : Expr.WHOLE_RECORD) instanceof Expr.Place place)) {
      throw new CommandFailure("the third argument of sub and gsub must be assignable");
    }
    Evaluator.Reference target = evaluator.locate(place);
    String text = memory.text(target.get());
    Search search = regexes.get(evaluator.pattern(args.get(0))).search(text);
    String replacement = evaluator.text(args.get(1));
    var result = new StringBuilder();
    int count = 0;
    int copied = 0;
    for (Match match = search.next(); match != null; match = everywhere ? search.next() : null) {
      appendReplacement(result.append(text, copied, match.start()), replacement, match.group());
      copied = match.end();
      count++;
    }
    if (count > 0) {
      target.set(Value.of(result.append(text, copied, text.length()).toString()));
    }
    return count;
  }

  private void appendReplacement(StringBuilder result, String replacement, String matched) {
    process.spend(2L * replacement.length());
    for (int i = 0; i < replacement.length(); i++) {
      if (replacement.startsWith("\\&", i) || replacement.startsWith("\\\\", i)) {
        result.append(replacement.charAt(++i));
      } else if (replacement.charAt(i) == '&') {
        result.append(matched);
      } else {
        result.append(replacement.charAt(i));
      }
      process.checkSize(result.length());
    }
  }

  private int match(String text, String pattern) {
    Match match = regexes.get(pattern).find(text);
    int start = match == null ? 0 : match.start() + 1;
    memory.set("RSTART", Value.of(start));
    memory.set("RLENGTH", Value.of(match == null ? -1 : match.end() - match.start()));
    return start;
  }

  private double reseed(double newSeed) {
    double old = seed;
    seed = newSeed;
    random.setSeed(Double.doubleToLongBits(newSeed));
    return old;
  }

  /** Reads year, month, day, hour, minute and second, which may overflow into each other. */
  private double secondsOf(String text) {
    process.step();
    if (!text.matches("\\s*(-?\\d{1,6}(\\s+|$)){6,7}")) {
      return -1;
    }
    long[] parts =
        Arrays.stream(text.strip().split("\\s+", -1)).mapToLong(Long::parseLong).toArray();
    return (double)
        LocalDateTime.of((int) parts[0], 1, 1, 0, 0)
            .plusMonths(parts[1] - 1)
            .plusDays(parts[2] - 1)
            .plusHours(parts[3])
            .plusMinutes(parts[4])
            .plusSeconds(parts[5])
            .atZone(TimeZones.of(process))
            .toEpochSecond();
  }

  private long now() {
    return process.kernel().now().getEpochSecond();
  }
}
