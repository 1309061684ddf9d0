package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the tests by which {@code ps} and {@code pgrep} choose processes. */
final class TaskFilter {
  private final Invocation call;
  private final Arguments args;
  private final List<Predicate<Task>> tests = new ArrayList<>();

  TaskFilter(Invocation call, Arguments args) {
    this.call = call;
    this.args = args;
  }

  /** Returns the items of every use of an option that takes a list. */
  static List<String> items(Arguments args, String option) {
    return args.values(option).stream()
        .flatMap(list -> Stream.of(list.split("[,\\s]+", -1)))
        .filter(item -> !item.isEmpty())
        .toList();
  }

  TaskFilter byNumber(String option, ToLongFunction<Task> field) {
    return by(option, Quantities::count, field::applyAsLong);
  }

  TaskFilter byUser(String option) {
    var users = call.files().users();
    return by(option, name -> Id.named(users, name).uid(), Task::uid);
  }

  TaskFilter byName(String option) {
    return by(option, name -> name, Task::name);
  }

  /** Returns a test for each of those options that was given. */
  List<Predicate<Task>> tests() {
    return new ArrayList<>(tests);
  }

  private <T> TaskFilter by(String option, Function<String, T> reader, Function<Task, T> field) {
    if (args.has(option)) {
      Set<T> wanted = items(args, option).stream().map(reader).collect(Collectors.toSet());
      tests.add(task -> wanted.contains(field.apply(task)));
    }
    return this;
  }
}
