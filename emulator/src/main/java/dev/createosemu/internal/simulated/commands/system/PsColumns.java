package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.commands.format.Table;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Task;
import java.time.Duration;
import java.util.Comparator;
import java.util.function.Function;

/** The columns that {@code ps} can show, by the names that -o takes. */
final class PsColumns {
  private final GuestProcess process;
  private final Users users;

  PsColumns(GuestProcess process) {
    this.process = process;
    this.users = process.files().users();
  }

  record Column(String heading, Table.Column layout, Function<Task, Object> value) {}

  static Comparator<Task> order(String name) {
    return switch (name) {
      case "pid" -> Comparator.comparingInt(Task::pid);
      case "ppid" -> Comparator.comparingInt(Task::parentPid);
      case "%cpu", "pcpu" -> Comparator.comparingDouble(Task::cpuCores);
      case "%mem", "pmem", "rss", "vsz" -> Comparator.comparingLong(Task::memoryBytes);
      case "start_time" -> Comparator.comparing(Task::startedAt);
      case "comm" -> Comparator.comparing(Task::name);
      default -> throw CommandFailure.unsupported("sorting by '" + name + "'");
    };
  }

  /** Reads a name, which {@code =} and a heading may follow. */
  Column parse(String text) {
    String[] parts = text.split("=", 2);
    Column column = named(parts[0]);
    return parts.length == 1 ? column : new Column(parts[1], column.layout, column.value);
  }

  private Column named(String name) {
    return switch (name) {
      case "pid" -> right("PID", 5, Task::pid);
      case "ppid" -> right("PPID", 5, Task::parentPid);
      case "pgid", "pgrp" -> right("PGID", 5, Task::groupId);
      case "sid", "sess" -> right("SID", 5, Task::sessionId);
      case "uid" -> right("UID", 5, Task::uid);
      case "user" -> left("USER", 8, task -> users.userName(task.uid()));
      case "comm" -> left("COMMAND", 15, Task::name);
      case "ucmd" -> left("CMD", 15, Task::name);
      case "args", "command" -> left("COMMAND", 27, Task::commandLine);
      case "cmd" -> left("CMD", 27, Task::commandLine);
      case "stat" -> left("STAT", 4, Task::state);
      case "s", "state" -> left("S", 1, task -> task.state().charAt(0));
      case "tname" -> left("TTY", 8, PsColumns::terminal);
      case "tt", "tty" -> left("TT", 8, PsColumns::terminal);
      case "c" -> right("C", 2, task -> Math.min(99, (int) (100 * task.cpuCores())));
      case "%cpu", "pcpu" -> right("%CPU", 4, task -> percent(task.cpuCores()));
      case "%mem", "pmem" -> right("%MEM", 4, task -> percent(memoryShare(task)));
      case "rss" -> right("RSS", 5, task -> task.memoryBytes() / 1024);
      case "vsz" -> right("VSZ", 6, task -> task.memoryBytes() / 1024);
      case "stime" -> left("STIME", 5, this::start);
      case "start_time" -> left("START", 5, this::start);
      case "lstart" ->
          right("STARTED", 24, task -> Strftime.format(process, "%c", task.startedAt()));
      case "etime" -> right("ELAPSED", 11, task -> clock(age(task), false));
      case "etimes" -> right("ELAPSED", 7, task -> age(task).toSeconds());
      case "time", "cputime" -> right("TIME", 8, task -> clock(cpuTime(task), true));
      case "bsdtime" -> right("TIME", 6, task -> minutes(cpuTime(task)));
      default -> throw CommandFailure.unsupported("the column '" + name + "'");
    };
  }

  private double memoryShare(Task task) {
    return (double) task.memoryBytes() / process.kernel().cgroup().allocation().memoryBytes();
  }

  private String start(Task task) {
    return Strftime.format(process, age(task).toDays() == 0 ? "%R" : "%b%d", task.startedAt());
  }

  private Duration age(Task task) {
    return Duration.between(task.startedAt(), process.kernel().now());
  }

  private Duration cpuTime(Task task) {
    return task.cpuTime(process.kernel().now());
  }

  private static String terminal(Task task) {
    return task.hasTerminal() ? Tty.NAME : "?";
  }

  private static String percent(double share) {
    return PrintfFormat.of(share < 1 ? "%.1f" : "%.0f").format(100 * share);
  }

  private static String clock(Duration span, boolean alwaysHours) {
    String days = span.toDays() == 0 ? "" : span.toDays() + "-";
    String hours = alwaysHours || span.toHours() > 0 ? twoDigits(span.toHoursPart()) + ":" : "";
    return days + hours + twoDigits(span.toMinutesPart()) + ":" + twoDigits(span.toSecondsPart());
  }

  private static String minutes(Duration span) {
    return span.toMinutes() + ":" + twoDigits(span.toSecondsPart());
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }

  private static Column left(String heading, int width, Function<Task, Object> value) {
    return new Column(heading, Table.Column.left(width), value);
  }

  private static Column right(String heading, int width, Function<Task, Object> value) {
    return new Column(heading, Table.Column.right(width), value);
  }
}
