package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Value;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Operator;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Fallback;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Plain;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parameter expansion. Values are lists here: a plain one has one element, or none if unset. */
final class Parameters {
  private static final int ELEMENTS_PER_STEP = 16;

  private final ShellState state;
  private final Expander expander;
  private final VariableAccess variables;
  private @Nullable Target fallbackTarget;

  Parameters(ShellState state, Expander expander, VariableAccess variables) {
    this.state = state;
    this.expander = expander;
    this.variables = variables;
  }

  void expand(String name, boolean quoted, Target out) {
    Reference reference = variables.resolve(Reference.to(name));
    emit(reference, required(reference), quoted, out);
  }

  void expand(Parameter parameter, boolean quoted, Target out) {
    String subscript = parameter.subscript() == null ? null : expander.text(parameter.subscript());
    var written = new Reference(parameter.name(), subscript);
    String target = parameter.indirect() ? state.variables().referenceTarget(written.name()) : null;
    if (target != null) {
      emit(written, List.of(target), quoted, out);
      return;
    }
    Operator operator = parameter.operator();
    Reference reference =
        operator == Plain.NAMES
            ? written
            : variables.resolve(parameter.indirect() ? indirect(written) : written);
    if (operator instanceof Fallback fallback) {
      fallback(reference, fallback, quoted, out);
    } else if (operator == Plain.LENGTH) {
      emit(Reference.to(""), List.of(Integer.toString(length(reference))), quoted, out);
    } else {
      emit(reference, apply(operator, reference), quoted, out);
    }
  }

  private List<String> apply(Operator operator, Reference reference) {
    if (operator == Plain.NAMES) {
      return state.variables().names().stream()
          .filter(name -> name.startsWith(reference.name()) && valueOf(name) != null)
          .toList();
    }
    if (operator == Plain.KEYS) {
      Value value = valueOf(reference.name());
      return value == null ? List.of() : value.keys();
    }
    List<String> values = required(reference);
    return operator == Plain.VALUE
        ? values
        : new Operations(state, expander, reference).apply(operator, values);
  }

  private Reference indirect(Reference pointer) {
    List<String> values = values(pointer);
    if (values.isEmpty() && Names.isName(pointer.name()) && !pointer.isList()) {
      throw new CommandFailure(pointer + ": invalid indirect expansion");
    }
    String text = String.join(" ", values);
    boolean special = Names.smallNumber(text) >= 0 || text.matches("[-@*#?$!]") || values.isEmpty();
    Reference reference = special ? Reference.to(text) : variables.parse(text);
    if (reference == null) {
      throw new CommandFailure(text + ": invalid variable name");
    }
    return reference;
  }

  private void fallback(Reference reference, Fallback fallback, boolean quoted, Target out) {
    List<String> values = values(reference);
    boolean empty = values.size() == 1 && values.get(0).isEmpty();
    boolean missing = values.isEmpty() || (fallback.colon() && empty);
    if (missing == (fallback.kind() == '+')) {
      emit(reference, values, quoted, out);
    } else if (fallback.kind() == '?') {
      String unset =
          fallback.colon() ? state.dialect().say(Message.NULL_OR_UNSET) : "parameter not set";
      boolean bare = fallback.word().parts().isEmpty();
      throw state.fatal(reference + ": " + (bare ? unset : expander.text(fallback.word())));
    } else if (fallback.kind() == '=') {
      if (!Names.isName(reference.name())) {
        throw new CommandFailure("$" + reference + ": cannot assign in this way");
      }
      Word word = fallback.word();
      variables.set(reference, quoted ? expander.quotedText(word) : expander.text(word), false);
      emit(reference, values(reference), quoted, out);
    } else {
      if (quoted) {
        out.quoted("");
      }
      Expander.Place place = quoted ? Expander.Place.QUOTES : Expander.Place.OPERAND;
      Target outer = fallbackTarget;
      fallbackTarget = out;
      try {
        expander.expand(fallback.word().parts(), place, out);
      } finally {
        fallbackTarget = outer;
      }
    }
  }

  private int length(Reference reference) {
    if (reference.subscript() != null) {
      Value value = valueOf(reference.name());
      if (state.isOn(Option.NOUNSET) && (value == null || value instanceof Value.Scalar)) {
        throw state.failure(Message.UNBOUND, reference.name());
      }
      if (reference.isList()) {
        return value == null ? 0 : value.size();
      }
    }
    List<String> values = reference.subscript() == null ? required(reference) : values(reference);
    return reference.isList() || values.isEmpty()
        ? values.size()
        : Strings.length(state, values.get(0));
  }

  private List<String> required(Reference reference) {
    List<String> values = values(reference);
    if (values.isEmpty() && !reference.isList() && state.isOn(Option.NOUNSET)) {
      boolean signed = !Names.isName(reference.name()) && state.has(Trait.EXTENDED_PARAMETERS);
      throw state.fatal(state.dialect().say(Message.UNBOUND, (signed ? "$" : "") + reference));
    }
    return values;
  }

  private List<String> values(Reference reference) {
    if (!reference.isList()) {
      String name = reference.name();
      boolean named = !name.isEmpty() && Names.isNameStart(name.charAt(0));
      String text = named ? variables.get(reference) : special(name);
      return text == null ? List.of() : List.of(text);
    }
    Value value = valueOf(reference.name());
    List<String> values =
        reference.subscript() == null
            ? state.arguments()
            : value == null ? List.of() : value.values();
    state.process().step(values.size() / ELEMENTS_PER_STEP);
    return values;
  }

  private @Nullable String special(String name) {
    List<String> arguments = state.arguments();
    return switch (name) {
      case "?" -> Integer.toString(state.status());
      case "#" -> Integer.toString(arguments.size());
      case "$" -> Integer.toString(state.pid());
      case "!" ->
          state.lastBackgroundPid() == 0 ? null : Integer.toString(state.lastBackgroundPid());
      case "-" -> state.options().letters();
      default -> {
        int position = Names.smallNumber(name);
        if (position == 0) {
          yield state.name();
        }
        yield position < 0 || position > arguments.size() ? null : arguments.get(position - 1);
      }
    };
  }

  private @Nullable Value valueOf(String name) {
    return state.variables().get(name).value();
  }

  private void emit(Reference reference, List<String> values, boolean quoted, Target out) {
    boolean joined = reference.isJoined();
    if (!quoted
        && !joined
        && values.size() > 1
        && out instanceof Fields
        && out.equals(fallbackTarget)) {
      noteOddSplitting();
    }
    if (quoted && values.isEmpty() && (joined || !reference.isList())) {
      out.quoted("");
    }
    for (int i = 0; i < values.size(); i++) {
      if (i > 0 && quoted && joined) {
        out.quoted(joint());
      } else if (i > 0) {
        out.separate(joined ? joint() : " ", quoted);
      }
      if (quoted) {
        out.quoted(values.get(i));
      } else {
        out.expanded(values.get(i));
      }
    }
  }

  /**
   * In {@code ${x:-$@}}, bash splits the list by rules of its own unless IFS starts with a space.
   */
  private void noteOddSplitting() {
    if (state.has(Trait.SPLITS_JOINED_LISTS) && !List.of("", " ").contains(joint())) {
      state
          .process()
          .tree()
          .noteGap("an unquoted list inside ${name:-...} while IFS starts with no space");
    }
  }

  private String joint() {
    String separators = state.separators();
    return separators.isEmpty() ? "" : Strings.substring(state, separators, 0, 1);
  }
}
