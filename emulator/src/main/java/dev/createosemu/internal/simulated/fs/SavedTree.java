package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.resources.ByteCount;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A directory as it once was, with all that was under it. Saving one copies nothing. */
public record SavedTree(Volume.Image image, int number) {
  public static SavedTree of(Node directory) {
    return new SavedTree(directory.volume().image(), directory.number());
  }

  /** Returns a directory and all under it on its own volume, each parent before its children. */
  public static List<Stat> walk(Node directory) {
    List<Stat> found = new ArrayList<>(List.of(directory.stat()));
    for (int i = 0; i < found.size(); i++) {
      if (found.get(i).isDirectory()) {
        for (int number : found.get(i).node().entries().values()) {
          found.add(new Node(directory.volume(), number).stat());
        }
      }
    }
    return found;
  }

  /** Makes a directory exactly as this one was, or fails and leaves it as it is. */
  public void restoreInto(Node directory) {
    directory.volume().atomically(() -> replaceContent(directory));
  }

  /** Returns it on a volume of its own, to be read. */
  Node root() {
    return new Node(new Volume(image, 0, () -> 0, new StorageBudget(new ByteCount(0))), number);
  }

  private void replaceContent(Node directory) {
    Node root = root();
    Volume volume = directory.volume();
    List<Stat> present = walk(directory);
    for (Stat stat : present.subList(1, present.size())) {
      stat.node().addLinks(stat.isDirectory() ? -stat.links() : -1);
    }
    Deque<Pair> toFill = new ArrayDeque<>(List.of(new Pair(root, directory)));
    while (!toFill.isEmpty()) {
      Pair pair = toFill.pop();
      var entries = pair.saved.entries();
      for (var entry : pair.saved.entries().entrySet()) {
        var saved = new Node(root.volume(), entry.getValue());
        var copy = new Node(volume, volume.add(saved.inode()));
        entries = entries.plus(entry.getKey(), copy.number());
        if (saved.isDirectory()) {
          toFill.push(new Pair(saved, copy));
        }
      }
      Inode inode = pair.saved.inode();
      pair.copy.update(inode.withBody(new Inode.Directory(entries), inode.modifiedMicros()));
    }
  }

  private record Pair(Node saved, Node copy) {}
}
