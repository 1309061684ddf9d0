package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.expand.Reference;
import dev.createosemu.internal.simulated.shell.expand.VariableAccess;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.state.AssociativeArray;
import dev.createosemu.internal.simulated.shell.state.Attribute;
import dev.createosemu.internal.simulated.shell.state.IndexedArray;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellFunction;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Value;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.state.Variables;
import dev.createosemu.internal.simulated.shell.syntax.Assignment;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Parser;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code declare}, {@code typeset}, {@code local}, {@code export} or {@code readonly}.
 */
final class Declare {
  private static final List<Attribute> ATTRIBUTES = List.of(Attribute.values());

  private final Call call;
  private final ShellState state;
  private final Variables table;
  private final VariableAccess variables;

  /** Whether this is {@code export} or {@code readonly}, which never make a variable local. */
  private final boolean marksOnly;

  private String added = "";
  private String removed = "";

  Declare(Call call) {
    this.call = call;
    this.state = call.state();
    this.table = state.variables();
    this.variables = call.variables();
    this.marksOnly = call.name().equals("export") || call.name().equals("readonly");
  }

  int run() {
    List<String> operands = readOptions();
    if (call.name().equals("local") && !table.isInFunction()) {
      throw state.failure(Message.NOT_IN_FUNCTION);
    }
    if (has('f') || has('F')) {
      return functions(operands);
    }
    if (operands.isEmpty()) {
      list();
      return 0;
    }
    return call.forEach(operands, has('p') && !marksOnly ? this::print : this::declare);
  }

  private List<String> readOptions() {
    String known = !call.isExtended() ? "p" : marksOnly ? "aAfnp" : "aAfFgilnprux";
    List<String> words = call.arguments();
    int index = 0;
    while (index < words.size() && isOption(words.get(index))) {
      String word = words.get(index++);
      if (word.equals("--")) {
        break;
      }
      for (int i = 1; i < word.length(); i++) {
        if (known.indexOf(word.charAt(i)) < 0) {
          throw Call.usage(
              state.dialect().say(Message.BAD_OPTION, "" + word.charAt(0) + word.charAt(i)));
        }
      }
      added += word.startsWith("-") ? word.substring(1) : "";
      removed += word.startsWith("+") ? word.substring(1) : "";
    }
    if (marksOnly) {
      String mark = call.name().equals("export") ? "x" : "r";
      removed = has('n') ? mark : "";
      added = has('n') ? added.replace("n", "") : added + mark;
    }
    return words.subList(index, words.size());
  }

  private static boolean isOption(String word) {
    return word.length() > 1 && (word.startsWith("-") || word.startsWith("+"));
  }

  private boolean declare(String operand) {
    int nameEnd = Names.nameLength(operand);
    int equals = operand.indexOf('=', operand.startsWith("[", nameEnd) ? operand.indexOf(']') : 0);
    boolean append = equals > 0 && operand.charAt(equals - 1) == '+' && state.has(Trait.ARRAYS);
    String left = equals < 0 ? operand : operand.substring(0, equals - (append ? 1 : 0));
    Reference target = variables.parse(left);
    if (target == null) {
      throw state.failure(Message.BAD_NAME, call.isExtended() ? operand : left);
    }
    String value = equals < 0 ? null : operand.substring(equals + 1);
    // An array is expanded before a new local hides the variables that it mentions.
    List<VariableAccess.Element> elements = elements(operand, target, value);
    Runnable action = () -> define(target, value, elements, append);
    if (has('g')) {
      table.withGlobal(target.name(), action);
    } else {
      makeLocal(target.name());
      action.run();
      if ((has('x') || has('r')) && call.isExtended()) {
        table.keepTemporary(target.name());
      }
    }
    return true;
  }

  private @Nullable List<VariableAccess.Element> elements(
      String operand, Reference target, @Nullable String value) {
    if (value == null || !value.startsWith("(")) {
      return null;
    }
    boolean keepsVariable = !makesLocal(target.name());
    boolean associative = has('A') || (keepsVariable && variables.isAssociative(target.name()));
    boolean array =
        has('a') || associative || (keepsVariable && table.get(target.name()).isArray());
    Assignment assignment = call.arrayAssignment(operand);
    if (assignment == null && array) {
      assignment = Parser.arrayAssignment(operand, state);
    }
    return assignment == null || assignment.elements() == null
        ? null
        : variables.expand(assignment.elements(), associative);
  }

  private boolean makesLocal(String name) {
    return !marksOnly && !has('g') && table.isInFunction() && !table.isLocal(name);
  }

  private void makeLocal(String name) {
    if (makesLocal(name)) {
      Variable hidden = table.get(name);
      if (!table.isLocalAnywhere(name)) {
        variables.writable(name);
      }
      table.putLocal(
          name,
          state.isOn(Option.LOCALVAR_INHERIT) || table.isTemporary(name)
              ? hidden
              : Variable.UNSET.with(Attribute.EXPORTED, hidden.is(Attribute.EXPORTED)));
    }
  }

  private void define(
      Reference written,
      @Nullable String value,
      @Nullable List<VariableAccess.Element> elements,
      boolean append) {
    Reference target = has('n') || removed.contains("n") ? written : variables.resolve(written);
    String name = target.name();
    Variable variable =
        value == null && !removed.contains("r") ? table.get(name) : variables.writable(name);
    if (has('n') && value != null) {
      if (variables.parse(value) == null) {
        throw new CommandFailure("`" + value + "': invalid variable name for name reference");
      }
      table.put(name, withAttributes(name, variable).with(value));
    } else {
      table.put(name, withAttributes(name, variable));
      if (elements != null) {
        variables.setArray(name, elements, append);
      } else if (value != null) {
        variables.set(target, value, append);
      }
    }
    if (has('r')) {
      table.put(name, table.get(name).with(Attribute.READ_ONLY, true));
    }
  }

  /** Applies all but read-only, which has to wait for the value. */
  private Variable withAttributes(String name, Variable original) {
    if (added.isEmpty() && removed.isEmpty()) {
      return original;
    }
    if (has('A')
        ? original.is(Attribute.INDEXED)
        : has('a') && original.is(Attribute.ASSOCIATIVE)) {
      String change = has('A') ? "indexed to associative" : "associative to indexed";
      throw new CommandFailure(name + ": cannot convert " + change + " array");
    }
    Variable variable = original;
    if (has('l') || has('u')) {
      variable = variable.with(Attribute.LOWER_CASE, false).with(Attribute.UPPER_CASE, false);
    }
    for (Attribute attribute : ATTRIBUTES) {
      if (removed.indexOf(attribute.letter()) >= 0) {
        variable = variable.with(attribute, false);
      } else if (has(attribute.letter()) && attribute != Attribute.READ_ONLY) {
        variable = variable.with(attribute, true);
      }
    }
    Value value = variable.value();
    if (value instanceof Value.Scalar && variable.isArray()) {
      return variable.with(has('A') ? AssociativeArray.from(value) : IndexedArray.from(value));
    }
    return variable;
  }

  private boolean print(String name) {
    Variable variable = table.find(name);
    if (variable == null) {
      throw new CommandFailure(name + ": not found");
    }
    if (state.has(Trait.POSIX_LISTINGS)) {
      String text = variable.text();
      call.println(call.name() + " " + name + (text == null ? "" : "=" + Quoting.posix(text)));
    } else {
      call.println(variable.declaration(name, state.isUtf8()));
    }
    return true;
  }

  private void list() {
    boolean locals = call.name().equals("local");
    if (added.isEmpty() && !locals) {
      SetAndShopt.listVariables(call);
      return;
    }
    for (String name : table.names()) {
      Variable variable = table.get(name);
      boolean chosen =
          ATTRIBUTES.stream().allMatch(each -> !has(each.letter()) || variable.is(each));
      if (chosen && (!locals || table.isLocal(name))) {
        print(name);
      }
    }
  }

  private int functions(List<String> names) {
    Map<String, ShellFunction> functions = state.functions();
    if (has('r')) {
      throw CommandFailure.unsupported("a read-only function");
    }
    if (names.isEmpty()) {
      functions.forEach(
          (name, function) -> {
            if (function.exported() || !has('x')) {
              String brief = "declare -f" + (function.exported() ? "x " : " ") + name;
              call.println(has('F') ? brief : Printer.function(name, function.body()));
            }
          });
    }
    return call.forEach(names, this::function);
  }

  private boolean function(String name) {
    ShellFunction function = state.functions().get(name);
    if (function == null) {
      if (marksOnly) {
        throw new CommandFailure(name + ": not a function");
      }
      return false;
    }
    if (has('x') || removed.contains("x")) {
      state
          .functions()
          .put(
              name, new ShellFunction(function.body(), function.file(), function.line(), has('x')));
    } else {
      call.println(has('F') ? name : Printer.function(name, function.body()));
    }
    return true;
  }

  private boolean has(char option) {
    return added.indexOf(option) >= 0;
  }
}
