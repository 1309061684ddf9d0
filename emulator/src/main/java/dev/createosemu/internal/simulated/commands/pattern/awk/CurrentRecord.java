package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code $0} and its fields, which are split only when one is asked for. */
final class CurrentRecord {
  private static final int BYTES_PER_FIELD = 8;
  private static final int NANOS_PER_JOIN = 200;
  private static final int NANOS_PER_FIELD = 50;

  private final GuestProcess process;
  private final Memory memory;
  private final Regexes regexes;
  private String text = "";
  private String separator = " ";
  private @Nullable List<Value> fields;

  CurrentRecord(GuestProcess process, Memory memory, Regexes regexes) {
    this.process = process;
    this.memory = memory;
    this.regexes = regexes;
  }

  int fieldCount() {
    return fields().size();
  }

  Value get(int index) {
    if (index == 0) {
      return Value.input(text);
    }
    return checked(index) <= fieldCount() ? fields().get(index - 1) : Value.input("");
  }

  void set(int index, Value value) {
    if (index == 0) {
      text = memory.text(value);
      // A change of FS applies from the next record on.
      separator = memory.text("FS");
      fields = null;
    } else {
      resize(Math.max(checked(index), fieldCount()));
      fields().set(index - 1, value);
      rebuild();
    }
  }

  void setFieldCount(int count) {
    resize(checked(count));
    rebuild();
  }

  private void resize(int count) {
    process.checkSize((long) count * BYTES_PER_FIELD);
    List<Value> present = fields();
    present.subList(Math.min(count, present.size()), present.size()).clear();
    while (present.size() < count) {
      present.add(Value.input(""));
    }
  }

  private void rebuild() {
    process.spend(NANOS_PER_JOIN + (long) NANOS_PER_FIELD * fieldCount() + text.length());
    process.checkSize((long) fieldCount() * memory.text("OFS").length());
    text = fields().stream().map(memory::text).collect(Collectors.joining(memory.text("OFS")));
    process.checkSize(text.length());
  }

  private List<Value> fields() {
    if (fields == null) {
      List<String> pieces = regexes.split(text, separator);
      fields = new ArrayList<>(pieces.size());
      for (String piece : pieces) {
        fields.add(Value.input(piece));
      }
    }
    return fields;
  }

  private static int checked(int index) {
    if (index < 0) {
      throw new CommandFailure("run time error: negative field index $" + index);
    }
    return index;
  }
}
