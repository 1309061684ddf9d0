package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The folders that one sandbox has mounted. Each shows at its path, in whatever order they came and
 * went. Its calls block, and must not overlap.
 */
public final class Mounts {
  private final Keeper keeper;
  private final String sandbox;

  /** With the kernel's numbers for them. */
  private final Map<Mount, Integer> numbers = new HashMap<>();

  /** A part of a folder at a path. */
  public record Mount(String path, Store.Folder folder, String subPath) {}

  Mounts(Keeper keeper, String sandbox) {
    this.keeper = keeper;
    this.sandbox = sandbox;
  }

  public void add(Mount mount) {
    withThoseBelowLifted(mount, () -> attach(mount));
  }

  public void remove(Mount mount) {
    withThoseBelowLifted(mount, () -> detach(mount));
  }

  /** Or else a new mount would hide them, and an old one take them along. */
  private void withThoseBelowLifted(Mount changed, Runnable change) {
    List<Mount> deepestFirst =
        numbers.keySet().stream()
            .filter(it -> !it.path.equals(changed.path) && Paths.isWithin(it.path, changed.path))
            .sorted(Comparator.comparing(Mount::path).reversed())
            .toList();
    Deque<Mount> lifted = new ArrayDeque<>();
    try {
      for (Mount mount : deepestFirst) {
        detach(mount);
        lifted.push(mount);
      }
      change.run();
    } finally {
      lifted.forEach(this::attach);
    }
  }

  private void attach(Mount mount) {
    Message request =
        Message.of("attach")
            .with("sandbox", sandbox)
            .with("path", mount.path)
            .with("folder", mount.folder.name())
            .with("sub_path", mount.subPath);
    numbers.put(mount, keeper.call(request).integer("value"));
  }

  private void detach(Mount mount) {
    Integer number = numbers.get(mount);
    if (number != null) {
      keeper.call(
          "unmount " + Bytes.toText(mount.path),
          Message.of("detach").with("sandbox", sandbox).with("number", number));
      numbers.remove(mount);
    }
  }
}
