package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.StoredOnce;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pcollections.IntTreePMap;
import org.pcollections.PMap;

/**
 * A version of a volume, in the stored format: how it differs from its stock image. That image is
 * stored too, since a later release may lay its own out differently.
 *
 * @param stock null if it is a stock image
 */
record StoredImage(
    Volume.@Nullable Image stock,
    List<Run> runs,
    List<Integer> removed,
    int lastNumber,
    long usedBytes) {
  private static final int RUN_LENGTH = 64;

  /** Inodes with neighbouring numbers, which are written again only if one of them changes. */
  @StoredOnce
  record Run(SortedMap<Integer, Inode> inodes) {}

  static StoredImage whole(Map<Integer, Inode> inodes, int lastNumber, long usedBytes) {
    return new StoredImage(null, runsOf(inodes, inodes.keySet()), List.of(), lastNumber, usedBytes);
  }

  static StoredImage over(
      Volume.Image stock,
      Map<Integer, Inode> ofStock,
      Map<Integer, Inode> inodes,
      Set<Integer> changed,
      int lastNumber,
      long usedBytes) {
    long added =
        changed.stream()
            .filter(each -> inodes.containsKey(each) && !ofStock.containsKey(each))
            .count();
    List<Integer> removed =
        inodes.size() == ofStock.size() + added
            ? List.of()
            : ofStock.keySet().stream().filter(each -> !inodes.containsKey(each)).toList();
    return new StoredImage(stock, runsOf(inodes, changed), removed, lastNumber, usedBytes);
  }

  PMap<Integer, Inode> layOver(PMap<Integer, Inode> ofStock) {
    PMap<Integer, Inode> inodes = ofStock.minusAll(removed);
    for (Run run : runs) {
      inodes = inodes.plusAll(run.inodes);
    }
    return inodes;
  }

  PMap<Integer, Boolean> numbers() {
    PMap<Integer, Boolean> numbers = IntTreePMap.empty();
    for (Run run : runs) {
      for (int number : run.inodes.keySet()) {
        numbers = numbers.plus(number, true);
      }
    }
    return numbers;
  }

  private static List<Run> runsOf(Map<Integer, Inode> inodes, Set<Integer> numbers) {
    Map<Integer, Run> runs = new TreeMap<>();
    for (int number : numbers) {
      Inode inode = inodes.get(number);
      if (inode != null) {
        runs.computeIfAbsent(number / RUN_LENGTH, unused -> new Run(new TreeMap<>()))
            .inodes
            .put(number, inode);
      }
    }
    return List.copyOf(runs.values());
  }
}
