package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import net.thisptr.jackson.jq.BuiltinFunctionLoader;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.JsonQueryFunction;

/** The functions that a program can call: the library's, with the emulator's laid over them. */
final class Builtins {
  /** These would show the host's state. Those that jq has too are defined anew. */
  private static final Set<String> WITHHELD =
      Set.of("env/0", "now/0", "debug_scope/0", "builtins/0");

  /** The cost of these does not grow with their input. */
  private static final Set<String> CHEAP =
      Set.of(
          "empty/0",
          "getpath/1",
          "has/1",
          "length/0",
          "not/0",
          "path/1",
          "range/1",
          "range/2",
          "range/3",
          "type/0");

  /** These compare each part of their input with each part of their argument. */
  private static final Set<String> QUADRATIC =
      Set.of("contains/1", "index/1", "indices/1", "rindex/1");

  private final Meter meter;
  private final Scope scope = Scope.newEmptyScope();
  private final Rewriter rewriter;

  /** A function with one result for each combination of its arguments' values. */
  interface Plain {
    JsonNode apply(JsonNode in, List<JsonNode> arguments) throws JsonQueryException;
  }

  /** Work on the values of a function's arguments. */
  interface ArgumentsAction {
    void accept(List<JsonNode> arguments) throws JsonQueryException;
  }

  Builtins(Meter meter) {
    this.meter = meter;
    this.rewriter = new Rewriter(meter, new Names());
    BuiltinFunctionLoader.getInstance().listFunctions(Versions.JQ_1_7, scope).forEach(this::adopt);
  }

  Scope scope() {
    return scope;
  }

  Function get(String signature) {
    return Objects.requireNonNull(scope.getLocalFunctions().get(signature), signature);
  }

  void add(String signature, Function function) {
    scope.addFunction(signature, function);
  }

  void addPlain(String signature, Plain function) {
    add(
        signature,
        (caller, arguments, in, path, output, version) ->
            forEachValue(
                caller, arguments, in, values -> output.emit(function.apply(in, values), null)));
  }

  /**
   * Runs code that consists of definitions. One named {@code _at_csv} is the format {@code @csv}.
   */
  void define(Expression definitions) {
    try {
      rewriter.rewrite(definitions).apply(scope, NullNode.getInstance(), ignored -> {});
    } catch (JsonQueryException e) {
      throw new IllegalStateException(e);
    }
    scope
        .getLocalFunctions()
        .forEach(
            (signature, function) -> {
              if (signature.startsWith("_at_")) {
                add(signature.replace("_at_", "@"), function);
              }
            });
  }

  static void forEachValue(
      Scope caller, List<Expression> arguments, JsonNode in, ArgumentsAction action)
      throws JsonQueryException {
    if (arguments.isEmpty()) {
      action.accept(List.of());
      return;
    }
    List<Expression> others = arguments.subList(1, arguments.size());
    arguments
        .get(0)
        .apply(
            caller,
            in,
            first ->
                forEachValue(
                    caller,
                    others,
                    in,
                    rest ->
                        action.accept(Stream.concat(Stream.of(first), rest.stream()).toList())));
  }

  private void adopt(String signature, Function function) {
    if (function instanceof JsonQueryFunction) {
      var definition = new TreeNode(function);
      var isolation = new TreeNode(definition.expression("body"));
      isolation.set("q", rewriter.rewrite(isolation.expression("q")));
      add(signature, function);
    } else if (CHEAP.contains(signature)) {
      add(signature, function);
    } else if (!WITHHELD.contains(signature)) {
      add(signature, paidFor(function, QUADRATIC.contains(signature)));
    }
  }

  private Function paidFor(Function function, boolean quadratic) {
    return (caller, arguments, in, path, output, version) -> {
      long weight = meter.weigh(in);
      meter.spendOnBytes(in.isTextual() ? weight / 4 : weight);
      List<Expression> paid =
          arguments.stream().map(argument -> paidFor(argument, quadratic ? weight : 0)).toList();
      function.apply(caller, paid, in, path, output, version);
    };
  }

  /** The library may keep all of an argument's results, as {@code sort_by} does. */
  private Expression paidFor(Expression argument, long bytesPerMember) {
    return (caller, in, path, output, needsPath) ->
        argument.apply(
            caller,
            in,
            path,
            meter.holding(
                (value, valuePath) -> {
                  meter.spendOnBytes(bytesPerMember * value.size() / 4);
                  output.emit(value, valuePath);
                }),
            needsPath);
  }
}
