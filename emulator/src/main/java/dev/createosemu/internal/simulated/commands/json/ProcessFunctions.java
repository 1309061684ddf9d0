package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.createosemu.internal.text.Bytes;

/** The functions that reach the process: its input, its stderr and its exit code. */
record ProcessFunctions(Meter meter, Inputs inputs) {
  void addTo(Builtins builtins) {
    builtins.add(
        "inputs/0",
        (scope, none, in, path, output, version) -> {
          for (JsonNode next = inputs.next(); next != null; next = inputs.next()) {
            output.emit(next, null);
          }
        });
    builtins.addPlain("input_filename/0", (in, none) -> inputs.fileName());
    builtins.addPlain(
        "input_line_number/0", (in, none) -> Numbers.of((double) inputs.lineNumber()));
    builtins.addPlain(
        "stderr/0",
        (in, none) -> {
          String text = JsonWriter.text(meter, in);
          meter.spendOnBytes(text.length());
          meter.process().err().print(Bytes.fromText(text));
          return in;
        });
    builtins.addPlain(
        "_exit/1",
        (in, code) -> {
          throw new Halt(code.get(0).asInt());
        });
  }

  /** Ends the run at once. */
  static final class Halt extends RuntimeException {
    private final int exitCode;

    Halt(int exitCode) {
      super(null, null, false, false);
      this.exitCode = exitCode;
    }

    int exitCode() {
      return exitCode;
    }
  }
}
