package dev.createosemu.internal.docker;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.createosemu.internal.docker.store.InStore;
import dev.createosemu.internal.docker.store.SavedRoot;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.resources.Cgroup;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A machine in a save. Its files are copied outside the world, after all else has been noted. */
final class SavedContainer implements InStore {
  private final CompletableFuture<Optional<SavedRoot>> root;
  private final Figures figures;

  /** What the JVM knows of it. */
  record Figures(
      boolean running,
      long uptimeMicros,
      long random,
      Cgroup.Saved cgroup,
      CommandLog.Saved commandLog) {}

  SavedContainer(CompletableFuture<Optional<SavedRoot>> root, Figures figures) {
    this.root = root;
    this.figures = figures;
  }

  @JsonCreator
  SavedContainer(
      @JsonProperty("root") @Nullable SavedRoot root, @JsonProperty("figures") Figures figures) {
    this(CompletableFuture.completedFuture(Optional.ofNullable(root)), figures);
  }

  /** Returns null if it had no files: they were still being copied, or it was being removed. */
  @JsonProperty
  @Nullable SavedRoot root() {
    return InStore.join(root).orElse(null);
  }

  @JsonProperty
  Figures figures() {
    return figures;
  }

  @Override
  public void await() {
    InStore.join(root);
  }

  @Override
  public CompletableFuture<List<String>> folders() {
    return root.thenCompose(files -> files.orElseThrow().folders())
        .exceptionally(none -> List.of());
  }
}
