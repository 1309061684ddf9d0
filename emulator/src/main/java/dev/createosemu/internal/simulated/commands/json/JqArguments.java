package dev.createosemu.internal.simulated.commands.json;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.text.Operands;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The command line of {@code jq}, in which some options take two words.
 *
 * @param operands the program and the input files
 * @param positional the operands after {@code --args} or {@code --jsonargs}
 */
record JqArguments(
    Arguments options, List<Variable> variables, List<String> operands, List<String> positional) {
  static final Options OPTIONS =
      Options.of(
          "a|ascii-output c|compact-output C|color-output e|exit-status f|from-file j|join-output"
              + " M|monochrome-output n|null-input r|raw-output raw-output0 R|raw-input s|slurp"
              + " S|sort-keys tab indent= unbuffered arg argjson rawfile slurpfile args jsonargs"
              + " V|version");

  private static final List<String> BINDING_OPTIONS =
      List.of("--arg", "--argjson", "--rawfile", "--slurpfile");

  record Variable(String option, String name, String value) {}

  static JqArguments parse(List<String> words) {
    List<Variable> variables = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    Deque<String> unread = new ArrayDeque<>(words);
    while (!unread.isEmpty() && !unread.getFirst().equals("--")) {
      String word = unread.removeFirst();
      if (!BINDING_OPTIONS.contains(word)) {
        rest.add(word);
      } else if (unread.size() < 2) {
        throw new CommandFailure(word + " takes two parameters (e.g. " + word + " varname value)");
      } else {
        variables.add(new Variable(word, unread.removeFirst(), unread.removeFirst()));
      }
    }
    rest.addAll(unread);
    Arguments options = OPTIONS.parse(rest);
    List<String> all = options.operands();
    List<String> before = rest.stream().takeWhile(word -> !word.matches("--(json)?args")).toList();
    int split = Math.min(all.size(), Math.max(1, OPTIONS.parse(before).operands().size()));
    return new JqArguments(
        options, variables, all.subList(0, split), all.subList(split, all.size()));
  }

  List<String> files() {
    return Operands.orStdin(operands.stream().skip(1).toList());
  }
}
