package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.simulated.commands.BusyBox;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.file.TreeWalker.Visit;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads the operators of an expression: {@code , -o -a !} and brackets, loosest first. */
final class ExpressionParser {
  private final Search search;
  private final GuestProcess process;
  private final Words words;
  private final Criteria criteria;
  private final Actions actions;

  ExpressionParser(Search search, Words words) {
    this.search = search;
    this.process = search.call().process();
    this.words = words;
    this.criteria = new Criteria(search, words);
    this.actions = new Actions(search, words);
  }

  Predicate<Visit> parse() {
    Predicate<Visit> expression = words.isEmpty() ? file -> true : sequence();
    if (!words.isEmpty()) {
      throw new CommandFailure("you have too many ')'");
    }
    return actions.replaceThePrint() ? expression : expression.and(actions.print("\n"));
  }

  private Predicate<Visit> sequence() {
    List<Predicate<Visit>> parts = new ArrayList<>();
    do {
      parts.add(alternatives());
    } while (words.take(","));
    return file -> {
      boolean last = true;
      for (Predicate<Visit> part : parts) {
        last = part.test(file);
      }
      return last;
    };
  }

  private Predicate<Visit> alternatives() {
    List<Predicate<Visit>> parts = new ArrayList<>();
    do {
      parts.add(conjunction());
    } while (words.take("-o", "-or"));
    return file -> parts.stream().anyMatch(part -> part.test(file));
  }

  private Predicate<Visit> conjunction() {
    List<Predicate<Visit>> parts = new ArrayList<>();
    do {
      parts.add(unary());
    } while (words.take("-a", "-and") || !(words.isEmpty() || words.nextIs(")", ",", "-o", "-or")));
    return file -> {
      process.step(parts.size());
      return parts.stream().allMatch(part -> part.test(file));
    };
  }

  private Predicate<Visit> unary() {
    process.descend();
    try {
      if (words.take("!", "-not")) {
        return unary().negate();
      }
      return words.take("(") ? bracketed() : primary(words.next());
    } finally {
      process.ascend();
    }
  }

  private Predicate<Visit> bracketed() {
    Predicate<Visit> inner = sequence();
    if (!words.take(")")) {
      throw new CommandFailure(
          "invalid expression; I was expecting to find a ')' somewhere but did not see one.");
    }
    return inner;
  }

  private Predicate<Visit> primary(String name) {
    if (!name.startsWith("-")) {
      throw new CommandFailure("paths must precede expression: `" + name + "'");
    }
    BusyBox.check(process, "find", name);
    if (search.readOption(name, words) || criteria.readOption(name)) {
      return file -> true;
    }
    Predicate<Visit> action = actions.read(name);
    return action == null ? criteria.read(name) : action;
  }
}
