package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.GuestFiles;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One sandbox's checkpoints, which the keeper saves and restores. Its calls block. */
public final class SavedFolders {
  private final Store store;
  private final String sandbox;
  private final Set<Store.Folder> held = ConcurrentHashMap.newKeySet();

  SavedFolders(Store store, String sandbox, Set<Store.Folder> inherited) {
    this.store = store;
    this.sandbox = sandbox;
    inherited.forEach(folder -> held.add(folder.retain()));
  }

  public GuestFiles.Survey survey(String directory) {
    Message found = store.keeper().call(at("survey", directory)).part("value");
    return new GuestFiles.Survey(
        found.flag("crosses_mount"),
        found.flag("busy"),
        found.flag("special"),
        found.flag("hard_links"));
  }

  public Store.Folder save(String directory) {
    Store.Folder folder = store.newFolder();
    try {
      store.keeper().call(at("save", directory).with("checkpoint", folder.name()));
      held.add(folder.retain());
      return folder;
    } finally {
      folder.discard();
    }
  }

  public void restore(String directory, String name) {
    store
        .keeper()
        .call(
            at("restore", directory)
                .with("checkpoint", find(name).orElseThrow(Errno.ENOENT::exception).name()));
  }

  /**
   * The space that checkpoints take.
   *
   * @param allBytes of each version of a file that they hold
   * @param goneBytes of those that the sandbox no longer has, which count against its disk
   */
  public record Weight(long allBytes, long goneBytes) {}

  public Weight weigh() {
    List<String> names = held.stream().map(Store.Folder::name).toList();
    if (names.isEmpty()) {
      return new Weight(0, 0);
    }
    Message found =
        store
            .keeper()
            .call(Message.of("weigh").with("sandbox", sandbox).with("checkpoints", names))
            .part("value");
    return new Weight(found.count("all"), found.count("gone"));
  }

  public void release(String name) {
    find(name).ifPresent(this::release);
  }

  private void release(Store.Folder saved) {
    if (held.remove(saved)) {
      saved.discard();
    }
  }

  private Optional<Store.Folder> find(String name) {
    return held.stream().filter(each -> each.saved().name().equals(name)).findAny();
  }

  Set<Store.Folder> all() {
    return Set.copyOf(held);
  }

  void releaseAll() {
    all().forEach(this::release);
  }

  private Message at(String kind, String directory) {
    return Message.of(kind).with("sandbox", sandbox).with("path", directory);
  }
}
