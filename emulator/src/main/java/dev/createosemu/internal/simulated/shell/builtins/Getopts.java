package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.shell.expand.Reference;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of {@code getopts}. */
final class Getopts {
  private final Call call;
  private final ShellState state;
  private final String letters;
  private final String variable;
  private final List<String> words;
  private int index;
  private int offset;

  Getopts(Call call) {
    List<String> operands = call.operands();
    if (operands.size() < 2) {
      throw Call.usage("usage: getopts optstring name [arg ...]");
    }
    this.call = call;
    this.state = call.state();
    this.letters = operands.get(0);
    this.variable = call.variables().require(operands.get(1)).name();
    this.words = operands.size() > 2 ? operands.subList(2, operands.size()) : state.arguments();
    this.index = Math.max(1, Names.smallNumber(state.variables().text("OPTIND", ""))) - 1;
    this.offset = state.optionOffset();
  }

  int run() {
    String word = index < words.size() ? words.get(index) : "";
    if (word.length() < 2 || !word.startsWith("-") || word.equals("--")) {
      index = Math.min(words.size(), index + (word.equals("--") ? 1 : 0));
      offset = 0;
      finish("?", null);
      return 1;
    }
    offset = offset < 1 || offset >= word.length() ? 1 : offset;
    String letter = word.substring(offset, ++offset);
    String rest = word.substring(offset);
    boolean known = !letter.equals(":") && letters.contains(letter);
    boolean takesValue = known && letters.contains(letter + ":");
    if (takesValue || rest.isEmpty()) {
      index++;
      offset = 0;
    }
    if (!known) {
      complain(Message.UNKNOWN_FLAG, "?", letter);
    } else if (!takesValue) {
      finish(letter, null);
    } else if (!rest.isEmpty() || index < words.size()) {
      finish(letter, rest.isEmpty() ? words.get(index++) : rest);
    } else {
      complain(Message.MISSING_VALUE, ":", letter);
    }
    return 0;
  }

  /** A leading colon asks that the script be told of the mistake rather than the user. */
  private void complain(Message message, String silentResult, String letter) {
    if (letters.startsWith(":")) {
      finish(silentResult, letter);
      return;
    }
    if (!state.variables().text("OPTERR", "").equals("0")) {
      call.process().err().println(state.dialect().say(message, state.name(), letter));
    }
    finish("?", null);
  }

  private void finish(String result, @Nullable String value) {
    call.variables().set(variable, result);
    if (value == null) {
      call.variables().unset(Reference.to("OPTARG"));
    } else {
      call.variables().set("OPTARG", value);
    }
    call.variables().set("OPTIND", Integer.toString(index + 1));
    state.setOptionOffset(offset);
  }
}
