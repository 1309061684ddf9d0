package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Rope;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Gives awk's expressions their values. */
final class Evaluator {
  private static final int NANOS_PER_EXPRESSION = 35;
  private static final int COMPARED_BYTES_PER_NANO = 8;

  final Memory memory;
  final CurrentRecord record;
  final MainInput input;
  final Streams streams;

  private final GuestProcess process;
  private final Regexes regexes;
  private final Builtins builtins;
  private final Function<Expr.Call, Value> ownFunctions;

  Evaluator(Invocation call, Memory memory, Function<Expr.Call, Value> ownFunctions) {
    this.process = call.process();
    this.memory = memory;
    this.ownFunctions = ownFunctions;
    this.regexes = new Regexes(process);
    this.record = new CurrentRecord(process, memory, regexes);
    this.input = new MainInput(call, memory, regexes);
    this.streams = new Streams(call, regexes);
    this.builtins = new Builtins(process, this, memory, regexes, streams);
  }

  /** A place whose subscript has been evaluated, so that reading and writing do so only once. */
  record Reference(Supplier<Value> reader, Consumer<Value> writer) {
    Value get() {
      return reader.get();
    }

    Value set(Value value) {
      writer.accept(value);
      return value;
    }
  }

  Value evaluate(Expr expr) {
    process.spend(NANOS_PER_EXPRESSION);
    if (expr instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expr instanceof Expr.Place place) {
      return locate(place).get();
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Assign assign) {
      return assign(assign);
    } else if (expr instanceof Expr.Increment increment) {
      Reference target = locate(increment.place());
      double old = target.get().number();
      Value next = target.set(Value.of(old + increment.amount()));
      return increment.yieldsOld() ? Value.of(old) : next;
    } else if (expr instanceof Expr.Call call) {
      return Builtins.exists(call.function())
          ? builtins.call(call.function(), call.arguments())
          : ownFunctions.apply(call);
    } else if (expr instanceof Expr.Regex) {
      return Value.of(matches(Expr.WHOLE_RECORD, expr));
    } else if (expr instanceof Expr.Unary unary) {
      return unary(unary.operator(), evaluate(unary.operand()));
    } else if (expr instanceof Expr.Choice choice) {
      return evaluate(test(choice.condition()) ? choice.ifTrue() : choice.ifFalse());
    } else if (expr instanceof Expr.Membership in) {
      return Value.of(memory.table(in.array()).has(key(in.subscripts())));
    } else if (expr instanceof Expr.Getline getline) {
      return Value.of(getline(getline));
    } else if (expr instanceof Expr.Group group && group.items().size() == 1) {
      return evaluate(group.items().get(0));
    }
    throw new CommandFailure("syntax error: a list in parentheses must be followed by in");
  }

  boolean test(Expr expr) {
    return evaluate(expr).isTrue();
  }

  String text(Expr expr) {
    return memory.text(evaluate(expr));
  }

  /** Where a pattern is expected, a literal one is not matched against the record. */
  String pattern(Expr expr) {
    return expr instanceof Expr.Regex regex ? regex.pattern() : text(expr);
  }

  String key(List<Expr> subscripts) {
    return subscripts.size() == 1
        ? text(subscripts.get(0))
        : subscripts.stream().map(this::text).collect(Collectors.joining(memory.text("SUBSEP")));
  }

  Reference locate(Expr.Place place) {
    if (place instanceof Expr.Field field) {
      int index = (int) evaluate(field.index()).number();
      return new Reference(() -> record.get(index), value -> record.set(index, value));
    }
    if (place instanceof Expr.Element element) {
      Memory.Table table = memory.table(element.array());
      String key = key(element.subscripts());
      return new Reference(() -> table.get(key), value -> table.put(key, value));
    }
    String name = ((Expr.Variable) place).name();
    return name.equals("NF")
        ? new Reference(
            () -> Value.of(record.fieldCount()),
            value -> record.setFieldCount((int) value.number()))
        : new Reference(() -> memory.get(name), value -> memory.set(name, value));
  }

  private Value assign(Expr.Assign assign) {
    Reference target = locate(assign.place());
    Value value = evaluate(assign.value());
    return target.set(
        assign.operator().isEmpty()
            ? value
            : Value.of(arithmetic(assign.operator(), target.get().number(), value.number())));
  }

  private Value binary(Expr.Binary binary) {
    Expr left = binary.left();
    Expr right = binary.right();
    return switch (binary.operator()) {
      case "&&" -> Value.of(test(left) && test(right));
      case "||" -> Value.of(test(left) || test(right));
      case "~" -> Value.of(matches(left, right));
      case "!~" -> Value.of(!matches(left, right));
      case " " -> Value.of(Rope.concat(process, memory.characters(evaluate(left)), text(right)));
      case "<" -> Value.of(compare(left, right) < 0);
      case "<=" -> Value.of(compare(left, right) <= 0);
      case "==" -> Value.of(compare(left, right) == 0);
      case "!=" -> Value.of(compare(left, right) != 0);
      case ">=" -> Value.of(compare(left, right) >= 0);
      case ">" -> Value.of(compare(left, right) > 0);
      default ->
          Value.of(
              arithmetic(binary.operator(), evaluate(left).number(), evaluate(right).number()));
    };
  }

  private boolean matches(Expr subject, Expr regex) {
    String text = text(subject);
    return regexes.get(pattern(regex)).foundIn(text);
  }

  private int compare(Expr leftExpr, Expr rightExpr) {
    Value left = evaluate(leftExpr);
    Value right = evaluate(rightExpr);
    if (left.isNumeric() && right.isNumeric()) {
      // Adding zero turns -0 into 0, which Double.compare would otherwise tell apart.
      return Double.compare(left.number() + 0.0, right.number() + 0.0);
    }
    String one = memory.text(left);
    String other = memory.text(right);
    process.spend(Math.min(one.length(), other.length()) / COMPARED_BYTES_PER_NANO);
    return one.compareTo(other);
  }

  private int getline(Expr.Getline getline) {
    Expr.Redirect source = getline.source();
    String line;
    try {
      line =
          source == null
              ? input.next()
              : streams.read(source.operator(), text(source.name()), memory.text("RS"));
    } catch (OsException unreadable) {
      return -1;
    }
    if (line == null) {
      return 0;
    }
    locate(getline.place()).set(Value.input(line));
    return 1;
  }

  private static Value unary(String operator, Value operand) {
    return operator.equals("!")
        ? Value.of(!operand.isTrue())
        : Value.of(operator.equals("-") ? -operand.number() : operand.number());
  }

  private static double arithmetic(String operator, double left, double right) {
    return switch (operator) {
      case "+" -> left + right;
      case "-" -> left - right;
      case "*" -> left * right;
      case "/" -> left / right;
      case "%" -> left % right;
      default -> Math.pow(left, right);
    };
  }
}
