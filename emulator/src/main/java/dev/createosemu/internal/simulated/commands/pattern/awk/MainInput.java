package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import org.jspecify.annotations.Nullable;

/** The records of the files in {@code ARGV}, or of stdin, with the assignments between them. */
final class MainInput {
  private final Invocation call;
  private final Memory memory;
  private final Regexes regexes;
  private @Nullable RecordReader reader;
  private int argument = 1;
  private boolean openedAny;

  MainInput(Invocation call, Memory memory, Regexes regexes) {
    this.call = call;
    this.memory = memory;
    this.regexes = regexes;
  }

  /** Makes an assignment such as {@code n=1}; false if the word is none. */
  static boolean assign(Memory memory, String word) {
    String[] parts = word.split("=", 2);
    boolean isAssignment = parts.length == 2 && parts[0].matches("[A-Za-z_]\\w*");
    if (isAssignment) {
      memory.set(parts[0], Value.input(Strings.unescape(parts[1])));
    }
    return isAssignment;
  }

  /** Returns null at the end of the last file. */
  @Nullable String next() {
    for (RecordReader current = current(); current != null; current = current()) {
      String record = current.next(memory.text("RS"));
      if (record != null) {
        memory.increment("NR");
        memory.increment("FNR");
        return record;
      }
      closeFile();
    }
    return null;
  }

  void closeFile() {
    if (reader != null) {
      reader.input().close();
      reader = null;
    }
  }

  private @Nullable RecordReader current() {
    while (reader == null && argument < memory.get("ARGC").number()) {
      call.process().step();
      String word = memory.text(memory.table("ARGV").get(Integer.toString(argument++)));
      if (!word.isEmpty() && !assign(memory, word)) {
        open(word);
      }
    }
    if (!openedAny) {
      open("-");
    }
    return reader;
  }

  private void open(String name) {
    try {
      reader = new RecordReader(call.open(name), regexes);
    } catch (OsException e) {
      throw new CommandFailure("cannot open " + name + " (" + e.reason() + ")");
    }
    openedAny = true;
    memory.set("FILENAME", Value.of(name));
    memory.set("FNR", Value.of(0));
  }
}
