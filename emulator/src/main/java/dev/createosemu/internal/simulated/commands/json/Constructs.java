package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.simulated.os.GuestProcess;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.exception.JsonQueryBreakException;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/**
 * Expressions that the {@link Rewriter} puts around the library's, or in their place. An expression
 * passes each result to the rest of the program by a call, so all that follows runs inside it.
 */
record Constructs(Meter meter) {
  private static final int NODES_PER_RESULT = 4;

  /** An exception of the library records a deep stack. */
  private static final int STEPS_PER_ERROR = 20;

  Expression metered(Expression inner) {
    return (scope, in, path, output, needsPath) -> {
      meter.spendOnNodes(1);
      inner.apply(
          scope,
          in,
          path,
          (value, valuePath) -> {
            meter.spendOnNodes(NODES_PER_RESULT);
            meter.weigh(value);
            output.emit(value, valuePath);
          },
          needsPath);
    };
  }

  /** For an expression whose results are all kept. */
  Expression held(Expression inner) {
    return (scope, in, path, output, needsPath) ->
        inner.apply(scope, in, path, meter.holding(output), needsPath);
  }

  /** For a function's body, which counts as a level of recursion until it has a result. */
  Expression nested(Expression inner) {
    GuestProcess process = meter.process();
    return (scope, in, path, output, needsPath) -> {
      process.descend();
      try {
        inner.apply(
            scope,
            in,
            path,
            (value, valuePath) -> {
              process.ascend();
              try {
                output.emit(value, valuePath);
              } finally {
                process.descend();
              }
            },
            needsPath);
      } finally {
        process.ascend();
      }
    };
  }

  /** The library's {@code try} also catches {@code break}, and errors in what follows it. */
  Expression attempt(Expression body, @Nullable Expression handler) {
    return (scope, in, path, output, needsPath) -> {
      boolean[] inBody = {true};
      try {
        body.apply(
            scope,
            in,
            path,
            (value, valuePath) -> {
              inBody[0] = false;
              output.emit(value, valuePath);
              inBody[0] = true;
            },
            needsPath);
      } catch (JsonQueryException e) {
        if (!inBody[0] || e instanceof JsonQueryBreakException) {
          throw e;
        }
        meter.process().step(STEPS_PER_ERROR);
        meter.spendOnBytes(meter.weigh(in));
        if (handler != null) {
          handler.apply(scope, Values.messageOf(e), null, output, needsPath);
        }
      }
    };
  }

  /**
   * Holds back an operand's first result until it is known whether more follow. An only result is
   * then passed on after its stack is gone, or {@code f(n-1) + f(n-2)} would nest once per call.
   */
  static Expression lookingAhead(Expression operand) {
    return (scope, in, path, output, needsPath) -> {
      var lookahead = new Lookahead(output);
      try {
        operand.apply(scope, in, lookahead::accept);
      } catch (JsonQueryException e) {
        lookahead.release();
        throw e;
      }
      lookahead.release();
    };
  }

  private static final class Lookahead {
    private final PathOutput output;
    private @Nullable JsonNode held;
    private boolean sawFirst;

    Lookahead(PathOutput output) {
      this.output = output;
    }

    void accept(JsonNode value) throws JsonQueryException {
      if (sawFirst) {
        release();
        output.emit(value, null);
      } else {
        sawFirst = true;
        held = value;
      }
    }

    void release() throws JsonQueryException {
      JsonNode value = held;
      held = null;
      if (value != null) {
        output.emit(value, null);
      }
    }
  }
}
