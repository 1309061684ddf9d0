package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;

final class Paste extends Command {
  Paste() {
    super(Options.of("d|delimiters= s|serial z|zero-terminated"));
  }

  @Override
  protected int run(Invocation call) {
    List<String> delimiters = delimiters(call.args().value("d", "\t"));
    Lines lines = Lines.of(call);
    if (call.args().has("s")) {
      call.forEachInput(call.args().operands(), (name, input) -> serial(lines, input, delimiters));
      return call.status();
    }
    Input stdin = call.open("-");
    List<Input> inputs =
        Operands.orStdin(call.args().operands()).stream()
            .map(name -> name.equals("-") ? stdin : Operands.open(call, name))
            .toList();
    parallel(lines, inputs, delimiters);
    return 0;
  }

  private static void serial(Lines lines, Input input, List<String> delimiters) {
    Output out = lines.process().out();
    int index = -1;
    for (String line = lines.read(input); line != null; line = lines.read(input)) {
      out.print(index < 0 ? line : delimiters.get(index) + line);
      index = (index + 1) % delimiters.size();
    }
    out.write(lines.terminator());
  }

  private static void parallel(Lines lines, List<Input> inputs, List<String> delimiters) {
    while (true) {
      var row = new StringBuilder();
      boolean any = false;
      for (int i = 0; i < inputs.size(); i++) {
        String line = lines.read(inputs.get(i));
        any |= line != null;
        row.append(i == 0 ? "" : delimiters.get((i - 1) % delimiters.size()));
        row.append(line == null ? "" : line);
        lines.process().checkSize(row.length());
      }
      if (!any) {
        return;
      }
      lines.write(lines.process().out(), row.toString());
    }
  }

  private static List<String> delimiters(String list) {
    List<String> delimiters = new ArrayList<>();
    for (int i = 0; i < list.length(); i++) {
      char c = list.charAt(i);
      if (c != '\\') {
        delimiters.add(String.valueOf(c));
      } else if (++i == list.length()) {
        throw new CommandFailure("delimiter list ends with an unescaped backslash: " + list);
      } else {
        delimiters.add(list.charAt(i) == '0' ? "" : String.valueOf(Ascii.unescape(list.charAt(i))));
      }
    }
    return delimiters.isEmpty() ? List.of("") : delimiters;
  }
}
