package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The two inputs of {@code comm} or {@code join}, which are read in step. As in GNU's tools, their
 * order is by default checked only once a line without a partner has been seen.
 */
final class SortedPair {
  /** The options of both commands. */
  static final String OPTIONS = "check-order nocheck-order z|zero-terminated";

  private final Invocation call;
  private final Lines lines;
  private final Complaint complaint;
  private final List<String> names;
  private final String checking;
  private boolean sawUnpaired;

  SortedPair(Invocation call, Complaint complaint) {
    this.call = call;
    this.lines = Lines.of(call);
    this.complaint = complaint;
    this.names = call.args().operands(2, 2);
    this.checking = call.args().lastOf("check-order", "nocheck-order");
  }

  /** Words the message about a line that is out of order. */
  interface Complaint {
    String about(Side side);
  }

  /** Opens file 1 or 2, which is sorted by the given key, at its first line. */
  Side open(int number, UnaryOperator<String> key) {
    var side = new Side(number, key);
    side.advance();
    return side;
  }

  /** Compares the present lines. A side that has ended comes last. */
  int compare(Side left, Side right) {
    return left.hasEnded() ? 1 : right.hasEnded() ? -1 : left.key.compareTo(right.key);
  }

  void noteUnpaired() {
    sawUnpaired = true;
  }

  int finish() {
    if (call.status() != 0) {
      call.warn("input is not in sorted order");
    }
    return call.status();
  }

  final class Side {
    private final int number;
    private final UnaryOperator<String> keyOf;
    private final Input input;
    private @Nullable String line;
    private String key = "";
    private long lineNumber;
    private boolean outOfOrder;
    private boolean complained;

    private Side(int number, UnaryOperator<String> keyOf) {
      this.number = number;
      this.keyOf = keyOf;
      this.input = Operands.open(call, names.get(number - 1));
    }

    int number() {
      return number;
    }

    String place() {
      return names.get(number - 1) + ":" + lineNumber;
    }

    boolean hasEnded() {
      return line == null;
    }

    String line() {
      return Objects.requireNonNull(line);
    }

    String key() {
      return key;
    }

    /** Returns the present line, which is a heading and so has no place in the order. */
    String takeHeading() {
      key = "";
      return take();
    }

    String take() {
      String taken = line();
      advance();
      return taken;
    }

    private void advance() {
      String previous = key;
      line = lines.read(input);
      lineNumber++;
      if (line != null) {
        key = keyOf.apply(line);
        outOfOrder = key.compareTo(previous) < 0;
        checkOrder();
      }
    }

    /** Complains if the last line read came too late, and if that matters by now. */
    void checkOrder() {
      if (!outOfOrder) {
        return;
      }
      if (checking.equals("check-order")) {
        throw new CommandFailure(complaint.about(this));
      }
      if (checking.isEmpty() && sawUnpaired && !complained) {
        complained = true;
        call.error(complaint.about(this));
      }
    }
  }
}
