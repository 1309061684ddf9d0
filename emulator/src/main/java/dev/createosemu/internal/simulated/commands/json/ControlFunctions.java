package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Version;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.exception.JsonQueryUserException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/** The loops, which need no stack here as they need none in jq, and other basic functions. */
record ControlFunctions(Meter meter) {
  void addTo(Builtins builtins) {
    builtins.add("limit/2", ControlFunctions::limit);
    builtins.add("recurse/1", this::recurse);
    builtins.addPlain(
        "error/0",
        (in, arguments) -> {
          throw new JsonQueryUserException(in);
        });
    builtins.addPlain(
        "_fail/1",
        (in, arguments) -> {
          throw new JsonQueryException(arguments.get(0).asText(), in);
        });
    builtins.addPlain("_object/1", (in, arguments) -> object(arguments.get(0)));
  }

  private static JsonNode object(JsonNode pairs) throws JsonQueryException {
    ObjectNode object = Values.object();
    for (JsonNode pair : pairs) {
      object.set(Values.string(pair.get(0), "Cannot use %s as object key"), pair.get(1));
    }
    return object;
  }

  /** Returns an expression's first result, or null, and computes no more. */
  static @Nullable JsonNode first(Scope scope, Expression source, JsonNode in)
      throws JsonQueryException {
    List<JsonNode> results = new ArrayList<>(1);
    take(1, scope, source, in, null, (value, path) -> results.add(value));
    return results.isEmpty() ? null : results.get(0);
  }

  private static void limit(
      Scope scope,
      List<Expression> arguments,
      JsonNode in,
      @Nullable Path path,
      PathOutput output,
      Version version)
      throws JsonQueryException {
    arguments
        .get(0)
        .apply(
            scope,
            in,
            count -> {
              if (!count.isNumber()) {
                throw new JsonQueryException("Invalid limit: %s", count);
              }
              if (count.asDouble() != 0) {
                double most = count.asDouble() < 0 ? Double.POSITIVE_INFINITY : count.asDouble();
                take(most, scope, arguments.get(1), in, path, output);
              }
            });
  }

  /** Passes on the first so many results, at least one, and computes no more. */
  static void take(
      double most,
      Scope scope,
      Expression source,
      JsonNode in,
      @Nullable Path path,
      PathOutput output)
      throws JsonQueryException {
    var enough = new Enough();
    try {
      source.apply(
          scope,
          in,
          path,
          (value, valuePath) -> {
            output.emit(value, valuePath);
            if (++enough.taken >= most) {
              throw enough;
            }
          },
          false);
    } catch (Enough thrown) {
      if (!thrown.equals(enough)) {
        throw thrown;
      }
    }
  }

  private void recurse(
      Scope scope,
      List<Expression> arguments,
      JsonNode in,
      @Nullable Path path,
      PathOutput output,
      Version version)
      throws JsonQueryException {
    Deque<Result> pending = new ArrayDeque<>(List.of(new Result(in, path)));
    while (!pending.isEmpty()) {
      Result next = pending.pop();
      output.emit(next.value, next.path);
      Deque<Result> children = new ArrayDeque<>();
      PathOutput collector =
          meter.holding((value, place) -> children.push(new Result(value, place)));
      arguments.get(0).apply(scope, next.value, next.path, collector, false);
      children.forEach(pending::push);
      meter.process().checkSize(2L * Meter.NODE_BYTES * pending.size());
    }
  }

  private record Result(JsonNode value, @Nullable Path path) {}

  /** Stops a generator. Being no error of jq's, it passes through {@code try}. */
  private static final class Enough extends RuntimeException {
    private long taken;

    Enough() {
      super(null, null, false, false);
    }
  }
}
