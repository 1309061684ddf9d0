package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import java.util.Deque;
import java.util.List;

/** What is left of the expression's words. */
record Words(Deque<String> rest) {
  boolean isEmpty() {
    return rest.isEmpty();
  }

  boolean nextIs(String... choices) {
    return !rest.isEmpty() && List.of(choices).contains(rest.element());
  }

  /** Takes the next word if it is one of these. */
  boolean take(String... choices) {
    boolean found = nextIs(choices);
    if (found) {
      rest.remove();
    }
    return found;
  }

  String next() {
    if (rest.isEmpty()) {
      throw new CommandFailure("invalid expression");
    }
    return rest.remove();
  }

  String argumentOf(String primary) {
    if (rest.isEmpty()) {
      throw new CommandFailure("missing argument to `" + primary + "'");
    }
    return rest.remove();
  }
}
