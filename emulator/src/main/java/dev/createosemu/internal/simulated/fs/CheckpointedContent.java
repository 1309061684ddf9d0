package dev.createosemu.internal.simulated.fs;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * What a volume's checkpoints hold. On the service it keeps its space once its file has changed.
 */
final class CheckpointedContent {
  private final IdentityHashMap<Content, Long> bytesByContent = new IdentityHashMap<>();
  private final long totalBytes;

  CheckpointedContent(List<SavedTree> trees) {
    for (SavedTree tree : trees) {
      for (Stat stat : SavedTree.walk(tree.root())) {
        Inode inode = stat.node().inode();
        if (inode.body() instanceof Inode.Data data) {
          bytesByContent.put(data.content(), inode.allocatedBytes());
        }
      }
    }
    totalBytes = bytesByContent.values().stream().mapToLong(Long::longValue).sum();
  }

  long totalBytes() {
    return totalBytes;
  }

  /** Returns the space of what none of these files still has. */
  long bytesBeyond(Collection<Inode> present) {
    return totalBytes
        - present.stream()
            .map(Inode::content)
            .filter(bytesByContent::containsKey)
            .filter(Collections.newSetFromMap(new IdentityHashMap<Content, Boolean>())::add)
            .mapToLong(content -> bytesByContent.getOrDefault(content, 0L))
            .sum();
  }
}
