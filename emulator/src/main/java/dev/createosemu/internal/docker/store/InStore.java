package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.SavedFiles;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** What the docker runtime saves: the names of folders in the store. */
public interface InStore extends SavedFiles {
  /** Gives the folders that it holds, which are none if its copy has failed. */
  CompletableFuture<List<String>> folders();

  /** Waits for work on the store, and fails with its reason. */
  static <T> T join(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      throw new BackendException(
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()));
    }
  }
}
