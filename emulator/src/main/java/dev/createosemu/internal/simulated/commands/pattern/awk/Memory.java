package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An awk program's variables and arrays. */
final class Memory {
  /** Roughly what an array element takes beyond its text. */
  private static final int ELEMENT_BYTES = 64;

  private static final int NANOS_PER_LOOKUP = 50;

  private final GuestProcess process;
  private final Map<String, Cell> globals = new HashMap<>();
  private Map<String, Cell> locals = Map.of();

  Memory(GuestProcess process) {
    this.process = process;
    Map.of(
            "FS", " ", "OFS", " ", "RS", "\n", "ORS", "\n", "SUBSEP", "\034", "CONVFMT", "%.6g",
            "OFMT", "%.6g")
        .forEach((name, text) -> set(name, Value.of(text)));
    set("NR", Value.of(0));
    set("FNR", Value.of(0));
  }

  /**
   * A name's content. An unused variable that is passed to a function may become an array there.
   */
  static final class Cell {
    Value value = Value.UNSET;
    @Nullable Table table;
    @Nullable Cell origin;

    @Nullable Table existingTable() {
      return table == null && origin != null ? origin.existingTable() : table;
    }
  }

  /** An array. It keeps the order of insertion, which awk leaves open. */
  final class Table {
    private final Map<String, Value> elements = new LinkedHashMap<>();
    private long bytes;

    List<String> keys() {
      process.spend((long) NANOS_PER_LOOKUP * elements.size());
      return List.copyOf(elements.keySet());
    }

    int size() {
      return elements.size();
    }

    boolean has(String key) {
      process.spend(NANOS_PER_LOOKUP);
      return elements.containsKey(key);
    }

    /** Reading an element makes it. */
    Value get(String key) {
      process.spend(NANOS_PER_LOOKUP);
      Value value = elements.get(key);
      if (value == null) {
        put(key, Value.UNSET);
      }
      return value == null ? Value.UNSET : value;
    }

    void put(String key, Value value) {
      process.spend(NANOS_PER_LOOKUP);
      bytes += sizeOf(key, value) - sizeOf(key, elements.put(key, value));
      process.checkSize(bytes);
    }

    void remove(String key) {
      bytes -= sizeOf(key, elements.remove(key));
    }

    void clear() {
      elements.clear();
      bytes = 0;
    }

    private static long sizeOf(String key, @Nullable Value value) {
      return value == null
          ? 0
          : ELEMENT_BYTES + key.length() + (value.text() == null ? 0L : value.text().length());
    }
  }

  Cell cell(String name) {
    Cell known = locals.containsKey(name) ? locals.get(name) : globals.get(name);
    return known != null ? known : globals.computeIfAbsent(name, unused -> new Cell());
  }

  Value get(String name) {
    return scalar(name).value;
  }

  void set(String name, Value value) {
    scalar(name).value = value;
  }

  void increment(String name) {
    Cell cell = scalar(name);
    cell.value = Value.of(cell.value.number() + 1);
  }

  String text(String name) {
    return text(get(name));
  }

  String text(Value value) {
    return text(value, "CONVFMT");
  }

  /** As {@link #text(Value)}, but leaves what was concatenated in pieces. */
  CharSequence characters(Value value) {
    return value.text() == null ? text(value) : value.text();
  }

  /** A fraction is written by the format that the variable holds. */
  String text(Value value, String formatVariable) {
    if (value.text() == null) {
      OldMawk.checkInteger(process, value.pureNumber());
    }
    return value.asText(
        number -> new Formatter(process, this).fraction(get(formatVariable), number));
  }

  Table table(String name) {
    Cell cell = cell(name);
    while (cell.table == null && cell.origin != null) {
      cell = cell.origin;
    }
    if (cell.table == null) {
      cell.table = new Table();
    }
    return cell.table;
  }

  /** Makes these the local variables, and returns those that were. */
  Map<String, Cell> swapLocals(Map<String, Cell> frame) {
    Map<String, Cell> outer = locals;
    locals = frame;
    return outer;
  }

  private Cell scalar(String name) {
    Cell cell = cell(name);
    if (cell.existingTable() != null) {
      throw new CommandFailure("illegal reference to array " + name);
    }
    return cell;
  }
}
