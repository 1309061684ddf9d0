package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.shell.state.IndexedArray;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Escapes;
import dev.createosemu.internal.simulated.shell.syntax.Operator;
import dev.createosemu.internal.simulated.shell.syntax.Operator.ChangeCase;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Replace;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Slice;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Transform;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Trim;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The operators that make new values out of one parameter's. */
record Operations(ShellState state, Expander expander, Reference reference) {
  List<String> apply(Operator operator, List<String> values) {
    if (operator instanceof Slice slice) {
      return reference.isList() ? sliceList(slice, values) : map(values, sliceText(slice));
    } else if (operator instanceof Trim trim) {
      String pattern = expander.pattern(trim.pattern());
      return map(values, text -> Patterns.trim(state, text, pattern, trim));
    } else if (operator instanceof Replace replace) {
      String pattern = expander.pattern(replace.pattern());
      String with = expander.replacement(replace.replacement());
      return map(values, text -> Patterns.replace(state, text, pattern, with, replace.where()));
    } else if (operator instanceof ChangeCase change) {
      String pattern = expander.pattern(change.pattern());
      Glob glob = Patterns.compile(state, pattern, Patterns.flags(state, false));
      Predicate<String> chosen = character -> pattern.isEmpty() || glob.matches(character);
      return map(
          values, text -> Strings.changeCase(state, text, change.kind(), change.all(), chosen));
    }
    return transform(((Transform) operator).letter(), values);
  }

  private List<String> transform(char letter, List<String> values) {
    boolean utf8 = state.isUtf8();
    Variable variable = state.variables().get(reference.name());
    return switch (letter) {
      case 'Q' -> map(values, text -> Quoting.always(text, utf8));
      case 'E' -> map(values, new Escapes(Escapes.Style.ANSI_C, state.dialect(), utf8)::decode);
      case 'P' -> map(values, text -> Prompts.expand(text, state, expander));
      case 'U', 'u', 'L' -> {
        char kind = letter == 'L' ? ',' : '^';
        yield map(values, text -> Strings.changeCase(state, text, kind, letter != 'u', c -> true));
      }
      case 'a' ->
          reference.isList()
              ? map(values, text -> variable.attributeLetters())
              : List.of(variable.attributeLetters());
      case 'A' -> {
        if (reference.subscript() != null && reference.isList()) {
          yield List.of(variable.declaration(reference.name(), utf8));
        }
        String letters = variable.attributeLetters();
        String start = (letters.isEmpty() ? "" : "declare -" + letters + " ") + reference.name();
        yield map(values, text -> start + "=" + Quoting.always(text, utf8));
      }
      default -> throw CommandFailure.unsupported("the transformation @" + letter);
    };
  }

  private UnaryOperator<String> sliceText(Slice slice) {
    long offset = evaluate(slice.offset());
    long count = slice.length() == null ? Integer.MAX_VALUE : evaluate(slice.length());
    return text -> {
      int length = Strings.length(state, text);
      long from = offset < 0 ? length + offset : offset;
      if (from < 0 || from > length) {
        return "";
      }
      long to = count < 0 ? length + count : from + Math.min(count, length - from);
      if (to < from) {
        throw negativeLength(count);
      }
      return Strings.substring(state, text, (int) from, (int) to);
    };
  }

  private List<String> sliceList(Slice slice, List<String> values) {
    if (!state.has(Trait.EXTENDED_PARAMETERS)) {
      throw CommandFailure.unsupported("a substring of $@ or $* in ash");
    }
    long offset = evaluate(slice.offset());
    long count = slice.length() == null ? Integer.MAX_VALUE : evaluate(slice.length());
    if (count < 0) {
      throw negativeLength(count);
    }
    if (state.variables().get(reference.name()).value() instanceof IndexedArray array) {
      long from = offset < 0 ? array.end() + offset : offset;
      return from < 0
          ? List.of()
          : array.elements().tailMap(from).values().stream().limit(count).toList();
    }
    List<String> all = new ArrayList<>(values);
    if (reference.subscript() == null) {
      all.add(0, state.name());
    }
    long from = offset < 0 ? all.size() + offset : offset;
    return from < 0 ? List.of() : all.stream().skip(from).limit(count).toList();
  }

  private long evaluate(Word expression) {
    return expander.arithmetic(expander.quotedText(expression));
  }

  private List<String> map(List<String> values, UnaryOperator<String> operation) {
    var meter = new Meter(state.process());
    List<String> results = new ArrayList<>();
    for (String value : values) {
      String result = operation.apply(value);
      meter.copied(result.length());
      meter.addedItem();
      results.add(result);
    }
    return results;
  }

  private static CommandFailure negativeLength(long count) {
    return new CommandFailure(count + ": substring expression < 0");
  }
}
