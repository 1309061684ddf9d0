package dev.createosemu.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordStoreTest {
  @TempDir private Path path;

  record Line(int number, String text) {}

  record Log(List<Line> lines) {}

  @Test
  void aLongListThatMovesOnCostsOnlyItsEnds() throws IOException {
    try (StateFolder folder = StateFolder.lock(path)) {
      RecordStore<Log> store = open(folder);
      store.write(lines(0, 20_000), false);
      store.write(lines(1, 20_001), false);
      assertThat(Files.size(folder.pack(2))).isLessThan(Files.size(folder.pack(1)) / 20);
      assertThat(open(folder).read()).contains(lines(1, 20_001));
    }
  }

  @Test
  void sweepsKeepAllThatIsNeeded_alsoWhatWasReadOrHadBeenSweptBefore() throws IOException {
    try (StateFolder folder = StateFolder.lock(path)) {
      open(folder).write(lines(0, 1000), true);
      RecordStore<Log> store = open(folder);
      Log first = store.read().orElseThrow();
      for (int i = 0; i < 40; i++) {
        Log log = i % 7 == 0 ? first : lines(100 * i, 100 * i + 1000);
        store.write(log, i % 3 == 0);
        assertThat(open(folder).read()).contains(log);
      }
    }
  }

  @Test
  void aWriteThatFailsFreesTheFoldersGarbageAndTriesAgain() throws IOException {
    try (StateFolder folder = StateFolder.lock(path)) {
      RecordStore<Log> store = open(folder);
      store.write(lines(0, 1000), false);
      store.write(lines(5000, 5001), false);
      // The next pack cannot be made, as on a full disk.
      Files.createDirectory(folder.pack(3));

      store.write(lines(6000, 6001), false);

      assertThat(folder.pack(1)).doesNotExist();
      assertThat(open(folder).read()).contains(lines(6000, 6001));
    }
  }

  private static RecordStore<Log> open(StateFolder folder) {
    return new RecordStore<>(folder, "any", Log.class, new SimpleModule());
  }

  private static Log lines(int from, int to) {
    return new Log(IntStream.range(from, to).mapToObj(i -> new Line(i, "line " + i)).toList());
  }
}
