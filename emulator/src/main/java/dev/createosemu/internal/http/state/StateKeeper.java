package dev.createosemu.internal.http.state;

import dev.createosemu.SandboxRuntime;
import dev.createosemu.Settings;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.http.control.ServedWorld;
import dev.createosemu.internal.http.control.Storage;
import dev.createosemu.internal.http.control.StoredWorlds;
import dev.createosemu.internal.storage.RecordStore;
import dev.createosemu.internal.storage.StateFolder;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.time.Daemons;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens a stored state, writes it again whenever it has changed, and a last time at the stop. */
public final class StateKeeper implements AutoCloseable {
  /** With the time that two writes take, it bounds what a kill can lose. */
  private static final long PAUSE_MILLIS = 500;

  /** Under load the whole journal is new at each write. The last write has all of it. */
  private static final int REQUESTS_BETWEEN_STOPS = 100;

  private final StateFolder folder;
  private final RecordStore<StoredWorlds> store;
  private final Consumer<String> notices;
  private final CountDownLatch stop = new CountDownLatch(1);
  private @Nullable StoredWorlds written;
  private @Nullable Object writtenRevision;
  private boolean isFailing;

  private StateKeeper(StateFolder folder, Settings startUp, Consumer<String> notices) {
    this.folder = folder;
    this.notices = notices;
    this.store =
        new RecordStore<>(
            folder,
            Text.wireName(startUp.runtime()),
            StoredWorlds.class,
            StoredDocuments.module(startUp));
  }

  /** Locks the folder and checks its files, or refuses in one line. */
  public static StateKeeper open(Path path, Settings startUp, Consumer<String> notices) {

    StateFolder folder = StateFolder.lock(path);
    try {
      return new StateKeeper(folder, startUp, notices);
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /** Removes a state that no emulator is using. */
  public static void remove(Path path) {
    if (!Files.isDirectory(path)) {
      throw new IllegalArgumentException("there is no state in " + path);
    }
    try (StateFolder folder = StateFolder.lock(path)) {
      folder.idIfOf(Text.wireName(SandboxRuntime.DOCKER)).ifPresent(Runtimes::removeStorage);
      folder.remove();
    }
  }

  public synchronized Storage read() {
    written = store.read().orElse(null);
    return new Storage(store.id(), written, notices);
  }

  /** Starts to write. Until now the state has only been read. */
  public void follow(ServedWorld served) {
    // The first write is by far the slowest, so it comes before the emulator says that it is ready.
    writeIfChanged(served);
    Daemons.pool("createos-state")
        .execute(
            () -> {
              try {
                while (!stop.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
                  writeIfChanged(served);
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
  }

  /** Ends the world in the instant in which it is taken, so that no later request can succeed. */
  public synchronized void finish(ServedWorld served) {
    if (stop.getCount() > 0) {
      stop.countDown();
      StoredWorlds last =
          served.withStored(
              Integer.MAX_VALUE,
              stored -> {
                served.present().halt();
                return stored;
              });
      try {
        write(last, true, served);
      } catch (IOException e) {
        throw new UncheckedIOException(failure(e), e);
      }
    }
  }

  @Override
  public void close() {
    stop.countDown();
    folder.close();
  }

  private synchronized void writeIfChanged(ServedWorld served) {
    if (stop.getCount() == 0 || served.revision().equals(writtenRevision)) {
      return;
    }
    try {
      Map.Entry<Object, StoredWorlds> taken =
          served.withStored(REQUESTS_BETWEEN_STOPS, stored -> Map.entry(served.revision(), stored));
      write(taken.getValue(), false, served);
      writtenRevision = taken.getKey();
      if (isFailing) {
        notices.accept("the state in " + folder + " is being written again");
      }
      isFailing = false;
    } catch (IOException | RuntimeException e) {
      if (!isFailing) {
        notices.accept(failure(e));
      }
      isFailing = true;
    }
  }

  private void write(StoredWorlds next, boolean sweeps, ServedWorld served) throws IOException {
    StoredWorlds unneeded = next;
    try {
      store.write(next, sweeps);
      unneeded = written;
      written = next;
    } finally {
      if (unneeded != null) {
        served.release(unneeded);
      }
    }
  }

  private String failure(Throwable problem) {
    return problem.getCause() != null
        ? failure(problem.getCause())
        : "the state in "
            + folder
            + " cannot be written ("
            + problem.getMessage()
            + "), so it stays as it last was; make room on its disk";
  }
}
