package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.os.Input;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Cuts one input into records, at whatever {@code RS} says at the time. */
record RecordReader(Input input, Regexes regexes, Queue<String> readAhead) {
  RecordReader(Input input, Regexes regexes) {
    this(input, regexes, new ArrayDeque<>());
  }

  /** Returns null at the end. */
  @Nullable String next(String separator) {
    if (separator.length() > 1 && readAhead.isEmpty()) {
      List<String> records = regexes.splitByPattern(input.readAll(), separator);
      boolean endsEmpty = !records.isEmpty() && records.get(records.size() - 1).isEmpty();
      readAhead.addAll(records.subList(0, records.size() - (endsEmpty ? 1 : 0)));
    }
    if (separator.length() > 1 || !readAhead.isEmpty()) {
      return readAhead.poll();
    }
    return separator.isEmpty() ? paragraph() : input.readRecord(separator.charAt(0));
  }

  private @Nullable String paragraph() {
    var lines = new StringBuilder();
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      if (line.isEmpty() && !lines.isEmpty()) {
        break;
      }
      lines.append(lines.isEmpty() ? "" : "\n").append(line);
    }
    return lines.isEmpty() ? null : lines.toString();
  }
}
