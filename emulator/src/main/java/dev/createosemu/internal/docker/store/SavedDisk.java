package dev.createosemu.internal.docker.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A bucket's folder in a save: a copy of it, or in place the folder itself. */
public final class SavedDisk implements InStore {
  private final CompletableFuture<Store.Name> filled;
  private final String name;
  private final boolean inPlace;

  SavedDisk(CompletableFuture<Store.Name> filled, String name, boolean inPlace) {
    this.filled = filled;
    this.name = name;
    this.inPlace = inPlace;
  }

  @JsonCreator
  SavedDisk(@JsonProperty("folder") Store.Name folder, @JsonProperty("inPlace") boolean inPlace) {
    this(CompletableFuture.completedFuture(folder), folder.name(), inPlace);
  }

  @JsonProperty
  Store.Name folder() {
    return InStore.join(filled);
  }

  @JsonProperty
  boolean inPlace() {
    return inPlace;
  }

  @Override
  public void await() {
    InStore.join(filled);
  }

  @Override
  public CompletableFuture<List<String>> folders() {
    return CompletableFuture.completedFuture(List.of(name));
  }
}
