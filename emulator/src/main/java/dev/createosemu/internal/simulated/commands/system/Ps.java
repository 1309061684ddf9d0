package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.BusyBox;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.Table;
import dev.createosemu.internal.simulated.os.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

final class Ps extends Command {
  private static final Options FLAGS =
      Options.of("a A|e C= f o|format= p|pid= u|U|user= w x no-headers|no-heading ppid= sort=");
  private static final Pattern BSD_OPTIONS = Pattern.compile("[auxw]*[op]?|-(?=.*x)[auxw]+");
  private static final String PLAIN = "pid,tname,time,ucmd";
  private static final String FULL = "user=UID,pid,ppid,c,stime,tname,time,cmd";
  private static final String BUSYBOX = "pid,user,bsdtime,command";
  private static final String BSD = "pid,tname,stat,bsdtime,command";
  private static final String BSD_USER =
      "user,pid,%cpu,%mem,vsz,rss,tname,stat,start_time,bsdtime,command";

  Ps() {
    super(FLAGS.unparsed());
  }

  @Override
  protected int run(Invocation call) {
    List<String> words = new ArrayList<>(call.args().operands());
    String bsd =
        !words.isEmpty() && BSD_OPTIONS.matcher(words.get(0)).matches() ? words.remove(0) : "";
    if (bsd.endsWith("o") || bsd.endsWith("p")) {
      words.add(0, "-" + bsd.charAt(bsd.length() - 1));
    }
    Arguments args = FLAGS.parse(words);
    BusyBox.checkOptions(call.process(), "ps", args);
    boolean isBusyBox = BusyBox.provides(call.process(), "ps");
    var catalog = new PsColumns(call.process());
    List<PsColumns.Column> columns =
        columns(catalog, args, isBusyBox ? BUSYBOX : usualColumns(args, bsd));
    List<Task> all = Task.all(call.process());
    List<Task> tasks =
        all.stream()
            .filter(selection(call, args, isBusyBox ? "ax" : bsd, all))
            .sorted(order(args))
            .toList();
    var table = new Table(columns.stream().map(PsColumns.Column::layout).toList());
    if (!args.has("no-headers") && columns.stream().anyMatch(each -> !each.heading().isEmpty())) {
      table.add(columns.stream().map(PsColumns.Column::heading).toList());
    }
    call.process()
        .checkSize(
            tasks.stream().mapToLong(task -> task.commandLine().length() + 64L).sum()
                * columns.size());
    for (Task task : tasks) {
      table.add(columns.stream().map(column -> column.value().apply(task).toString()).toList());
    }
    table.lines().forEach(call.out()::println);
    return tasks.isEmpty() ? 1 : 0;
  }

  private static String usualColumns(Arguments args, String bsd) {
    boolean bsdStyle = !bsd.isEmpty() || args.has("x") || !args.operands().isEmpty();
    return bsd.contains("u") ? BSD_USER : args.has("f") ? FULL : bsdStyle ? BSD : PLAIN;
  }

  private static List<PsColumns.Column> columns(PsColumns catalog, Arguments args, String usual) {
    List<String> names =
        args.has("o") ? TaskFilter.items(args, "o") : List.of(usual.split(",", -1));
    if (names.isEmpty()) {
      throw new CommandFailure("format specification must follow -o");
    }
    return names.stream().map(catalog::parse).toList();
  }

  private static Predicate<Task> selection(
      Invocation call, Arguments args, String bsd, List<Task> all) {
    List<Predicate<Task>> tests =
        new TaskFilter(call, args)
            .byNumber("p", Task::pid)
            .byNumber("ppid", Task::parentPid)
            .byName("C")
            .byUser("u")
            .tests();
    for (String operand : args.operands()) {
      if (!operand.matches("\\d+")) {
        throw CommandFailure.unsupported("the option '" + operand + "'");
      }
      tests.add(task -> operand.equals(Integer.toString(task.pid())));
    }
    Task self =
        all.stream().filter(task -> task.pid() == call.process().pid()).findAny().orElseThrow();
    boolean anyUser = args.has("A") || args.has("a") || bsd.contains("a");
    boolean anyTerminal = args.has("A") || args.has("x") || bsd.contains("x");
    boolean needsTerminal = anyUser || !bsd.isEmpty() || self.hasTerminal();
    if (tests.isEmpty() || anyUser || anyTerminal) {
      tests.add(
          task ->
              (anyUser || task.uid() == self.uid())
                  && (anyTerminal || task.hasTerminal() == needsTerminal));
    }
    return task -> tests.stream().anyMatch(test -> test.test(task));
  }

  private static Comparator<Task> order(Arguments args) {
    List<Comparator<Task>> keys = new ArrayList<>();
    for (String key : TaskFilter.items(args, "sort").stream().distinct().toList()) {
      Comparator<Task> ascending = PsColumns.order(key.replaceFirst("^[-+]", ""));
      keys.add(key.startsWith("-") ? ascending.reversed() : ascending);
    }
    keys.add(Comparator.comparingInt(Task::pid));
    return keys.stream().reduce(Comparator::thenComparing).orElseThrow();
  }
}
