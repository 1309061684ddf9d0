package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class Cut extends Command {
  Cut() {
    super(
        Options.of(
            "b|bytes= c|characters= d|delimiter= f|fields= n s|only-delimited complement"
                + " output-delimiter= z|zero-terminated"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    CutList list = list(args);
    Lines lines = Lines.of(call);
    Function<String, @Nullable String> cutter =
        args.has("f") ? fieldCutter(call, list) : byteCutter(call, list);
    call.forEachInput(
        args.operands(),
        (name, input) ->
            lines.forEach(
                input,
                line -> {
                  String kept = cutter.apply(line);
                  if (kept != null) {
                    lines.write(call.out(), kept);
                  }
                }));
    return call.status();
  }

  private static CutList list(Arguments args) {
    List<String> lists = Stream.of("b", "c", "f").flatMap(o -> args.values(o).stream()).toList();
    if (lists.size() != 1) {
      throw new CommandFailure(
          lists.isEmpty()
              ? "you must specify a list of bytes, characters, or fields"
              : "only one list may be specified");
    }
    CutList list = CutList.parse(lists.get(0), args.has("f") ? "field" : "byte/character position");
    return args.has("complement") ? list.complement() : list;
  }

  private static Function<String, @Nullable String> byteCutter(Invocation call, CutList list) {
    if (call.args().has("d") || call.args().has("s")) {
      throw new CommandFailure("an input delimiter may be specified only when operating on fields");
    }
    String joiner = call.args().value("output-delimiter", "");
    return line -> join(call, list.select(line.length(), line::substring), joiner);
  }

  private static Function<String, @Nullable String> fieldCutter(Invocation call, CutList list) {
    String given = call.args().value("d", "\t");
    if (given.length() > 1) {
      throw new CommandFailure("the delimiter must be a single character");
    }
    char delimiter = given.isEmpty() ? '\0' : given.charAt(0);
    if (delimiter == Lines.of(call).terminator()) {
      throw CommandFailure.unsupported("the line terminator as a delimiter");
    }
    String joiner = call.args().value("output-delimiter", String.valueOf(delimiter));
    boolean onlyDelimited = call.args().has("s");
    return line -> {
      List<String> fields = Fields.split(call.process(), line, c -> c == delimiter);
      if (fields.size() == 1) {
        return onlyDelimited ? null : line;
      }
      List<List<String>> ranges = list.select(fields.size(), fields::subList);
      return join(call, ranges.stream().flatMap(List::stream).toList(), joiner);
    };
  }

  private static String join(Invocation call, List<String> pieces, String joiner) {
    call.process().checkSize((long) pieces.size() * joiner.length());
    return String.join(joiner, pieces);
  }
}
