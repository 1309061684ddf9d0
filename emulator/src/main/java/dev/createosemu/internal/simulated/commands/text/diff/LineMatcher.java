package dev.createosemu.internal.simulated.commands.text.diff;

import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds a shortest list of changes, and of several equally short ones usually GNU's. */
record LineMatcher(GuestProcess process) {
  private static final int NANOS_PER_COMPARISON = 30;
  private static final int NANOS_PER_LOOKUP = 150;

  static List<Change> changes(GuestProcess process, List<String> before, List<String> after) {
    var old = new Side(process, before, after);
    var fresh = new Side(process, after, before);
    var myers = new MyersDiffWithLinearSpace<String>(new LineMatcher(process)::areEqual);
    // Backwards, because the library breaks ties the other way from GNU.
    for (var edit : myers.computeDiff(fresh.candidateLines(), old.candidateLines(), null)) {
      fresh.markCandidates(edit.startOriginal, edit.endOriginal);
      old.markCandidates(edit.startRevised, edit.endRevised);
    }
    old.slideRuns(fresh);
    fresh.slideRuns(old);
    List<Change> changes = new ArrayList<>();
    for (int i = 0, j = 0; i <= before.size(); i++, j++) {
      var change = new Change(i, old.changed.nextClearBit(i), j, fresh.changed.nextClearBit(j));
      if (change.oldEnd() > i || change.newEnd() > j) {
        changes.add(change);
      }
      i = change.oldEnd();
      j = change.newEnd();
    }
    return changes;
  }

  private boolean areEqual(String a, String b) {
    process.spend(NANOS_PER_COMPARISON);
    return a.hashCode() == b.hashCode() && a.equals(b);
  }

  private static final class Side {
    private final List<String> lines;
    private final BitSet changed = new BitSet();

    /** The lines that the other side has too. Leaving out the rest keeps unlike files cheap. */
    private final int[] candidates;

    Side(GuestProcess process, List<String> lines, List<String> others) {
      Set<String> shared = new HashSet<>();
      for (String other : others) {
        process.spend((long) NANOS_PER_LOOKUP + other.length());
        shared.add(other);
      }
      IntStream.Builder found = IntStream.builder();
      for (int i = 0; i < lines.size(); i++) {
        process.spend(NANOS_PER_LOOKUP);
        if (shared.contains(lines.get(i))) {
          found.add(i);
        } else {
          changed.set(i);
        }
      }
      this.lines = lines;
      this.candidates = found.build().toArray();
    }

    List<String> candidateLines() {
      return Arrays.stream(candidates).mapToObj(lines::get).toList();
    }

    void markCandidates(int start, int end) {
      Arrays.stream(candidates, start, end).forEach(changed::set);
    }

    /**
     * Among equal lines a run of changes can lie in several places. This joins runs where it can,
     * and leaves each as far down as it goes, or where it faces a change on the other side.
     */
    void slideRuns(Side other) {
      BitSet facing = other.changedGaps();
      int gap = 0;
      int end = 0;
      for (int start = changed.nextSetBit(0); start >= 0; start = changed.nextSetBit(end)) {
        var run = new Run(start, gap + start - end);
        run.settle(facing);
        gap = run.gap;
        end = run.end;
      }
    }

    /**
     * Returns the gaps between unchanged lines that hold changes. Both sides have the same gaps.
     */
    private BitSet changedGaps() {
      var gaps = new BitSet();
      for (int i = 0, gap = 0; i < lines.size(); i++) {
        if (changed.get(i)) {
          gaps.set(gap);
        } else {
          gap++;
        }
      }
      return gaps;
    }

    private final class Run {
      private int start;
      private int end;
      private int gap;

      Run(int start, int gap) {
        this.start = start;
        this.end = changed.nextClearBit(start);
        this.gap = gap;
      }

      void settle(BitSet facing) {
        int length;
        int topGap;
        do {
          length = end - start;
          while (start > 0 && lines.get(start - 1).equals(lines.get(end - 1))) {
            moveUp();
          }
          topGap = gap;
          while (end < lines.size() && lines.get(start).equals(lines.get(end))) {
            moveDown();
          }
        } while (length != end - start);
        int faced = facing.previousSetBit(gap);
        while (faced >= topGap && gap > faced) {
          moveUp();
        }
      }

      private void moveUp() {
        changed.set(--start);
        changed.clear(--end);
        start = changed.previousClearBit(start) + 1;
        gap--;
      }

      private void moveDown() {
        changed.clear(start++);
        changed.set(end);
        end = changed.nextClearBit(end);
        gap++;
      }
    }
  }
}
