package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

final class Du extends Command {
  Du() {
    super(
        Options.of(
            "a|all b|bytes B|block-size= c|total d|max-depth= h|human-readable k L|dereference m"
                + " s|summarize x|one-file-system apparent-size exclude="));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    var tally = new Tally(call);
    var follow = args.has("L") ? TreeWalker.Follow.ALWAYS : TreeWalker.Follow.NEVER;
    for (String path : args.operands().isEmpty() ? List.of(".") : args.operands()) {
      TreeWalker.walk(call, path, follow, tally);
    }
    if (args.has("c")) {
      tally.print(tally.total, "total");
    }
    return call.status();
  }

  private static final class Tally implements TreeWalker.Visitor {
    private final Invocation call;
    private final SizeUnit unit;
    private final long deepest;
    private final boolean apparent;
    private final NamePatterns excluded;
    private final Set<Node> counted = new HashSet<>();

    /** The files now open, innermost first, each with the total before it. */
    private final Deque<Mark> marks = new ArrayDeque<>();

    private long total;

    Tally(Invocation call) {
      Arguments args = call.args();
      this.call = call;
      this.unit = SizeUnit.of(args, args.has("b") ? SizeUnit.BYTES : SizeUnit.parse("1K"));
      this.deepest = args.has("s") ? 0 : args.count("d", Long.MAX_VALUE);
      this.apparent = args.has("b") || args.has("apparent-size");
      this.excluded = new NamePatterns(call.process(), args.values("exclude"));
    }

    @Override
    public boolean enter(TreeWalker.Visit file) {
      Stat stat = file.stat();
      if (excluded.matchesEnd(file.path()) || leavesVolume(stat) || !counted.add(stat.node())) {
        return false;
      }
      if (stat.isSymlink() && call.args().has("L")) {
        call.error("cannot access " + FileText.quote(file.path()));
        return false;
      }
      marks.push(new Mark(file, total));
      total += !apparent ? stat.allocatedBytes() : stat.isDirectory() ? 0 : stat.size();
      return true;
    }

    @Override
    public void leave(TreeWalker.Visit file) {
      if (marks.isEmpty() || !marks.element().file.equals(file)) {
        return;
      }
      long size = total - marks.pop().totalBefore;
      boolean listed = file.depth() == 0 || file.stat().isDirectory() || call.args().has("a");
      if (listed && file.depth() <= deepest) {
        print(size, file.path());
      }
    }

    @Override
    public boolean mindsLoops() {
      return false;
    }

    private boolean leavesVolume(Stat stat) {
      return !marks.isEmpty()
          && !marks.element().file.stat().node().volume().equals(stat.node().volume())
          && call.args().has("x");
    }

    private void print(long size, String name) {
      call.out().println(unit.format(size) + "\t" + name);
    }
  }

  private record Mark(TreeWalker.Visit file, long totalBefore) {}
}
