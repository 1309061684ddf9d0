package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Compares files line by line, and directories file by file. */
public final class Diff extends Command {
  private static final int SAME = 0;
  private static final int DIFFERENT = 1;
  private static final int TROUBLE = 2;

  private Palette palette = new Palette(false);

  public Diff() {
    super(
        Options.of(
            "a|text b|ignore-space-change B|ignore-blank-lines i|ignore-case L|label= N|new-file"
                + " q|brief r|recursive s|report-identical-files strip-trailing-cr u U= unified?"
                + " w|ignore-all-space x|exclude= Z|ignore-trailing-space color?"),
        TROUBLE);
  }

  @Override
  protected int run(Invocation call) {
    palette = Palette.of(call);
    List<String> names = call.args().operands(2, 2);
    String left = names.get(0);
    String right = names.get(1);
    if (call.files().isDirectory(left) && isFile(call, right)) {
      left = Paths.join(left, Paths.name(right));
    } else if (call.files().isDirectory(right) && isFile(call, left)) {
      right = Paths.join(right, Paths.name(left));
    }
    return compare(call, Operand.of(call, left), Operand.of(call, right), false);
  }

  private static boolean isFile(Invocation call, String name) {
    Stat stat = call.files().statOrNull(name);
    return stat != null && !stat.isDirectory();
  }

  private int compare(Invocation call, Operand left, Operand right, boolean nested) {
    boolean mayBeAbsent = call.args().has("N") && (left.exists() || right.exists());
    if (!mayBeAbsent && !(left.exists() && right.exists())) {
      Stream.of(left, right).forEach(each -> each.reportIfMissing(call));
      return TROUBLE;
    }
    try {
      if (!left.isDirectory() && !right.isDirectory()) {
        return new FileComparison(call, palette, left, right, nested).differs() ? DIFFERENT : SAME;
      }
      if (left.exists() && right.exists() && left.isDirectory() != right.isDirectory()) {
        call.out().println("File " + left.describe() + " while file " + right.describe());
        return DIFFERENT;
      }
      if (nested && !call.args().has("r")) {
        call.out().println("Common subdirectories: " + left.name() + " and " + right.name());
        return SAME;
      }
      return compareDirectories(call, left, right);
    } catch (CommandFailure unreadable) {
      call.warn(unreadable);
      return TROUBLE;
    }
  }

  private int compareDirectories(Invocation call, Operand left, Operand right) {
    Set<String> lefts = entries(call, left);
    Set<String> rights = entries(call, right);
    Set<String> all = new TreeSet<>(lefts);
    all.addAll(rights);
    int worst = SAME;
    call.process().descend();
    try {
      for (String name : all) {
        if (call.args().has("N") || (lefts.contains(name) && rights.contains(name))) {
          worst =
              Math.max(worst, compare(call, left.child(call, name), right.child(call, name), true));
        } else {
          call.out()
              .println("Only in " + (lefts.contains(name) ? left : right).name() + ": " + name);
          worst = Math.max(worst, DIFFERENT);
        }
      }
    } finally {
      call.process().ascend();
    }
    return worst;
  }

  private static Set<String> entries(Invocation call, Operand directory) {
    Set<String> names = new TreeSet<>();
    if (directory.exists()) {
      names.addAll(
          CommandFailure.onOsError(directory.name(), () -> call.files().list(directory.name())));
    }
    for (String pattern : call.args().values("x")) {
      names.removeIf(Glob.compile(pattern, Set.of(), call.process()::step)::matches);
    }
    return names;
  }
}
