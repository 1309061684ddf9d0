package dev.createosemu.internal.http.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.testing.Api;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A world that is stored and reopened, or saved and restored, at any point goes on as if it had not
 * been.
 */
class StatePropertyTest {
  private static final int STEPS = 400;

  @TempDir private Path folder;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void givesTheSameBytesAsARunThatWentStraightOn(long seed) {
    List<String> straight =
        run(seed, new Api(Emulator.start(RandomClient.settings(seed).build())), api -> api);
    List<String> reopened =
        run(
            seed,
            Stored.start(folder, RandomClient.settings(seed)),
            api -> {
              api.close();
              return Stored.start(folder, RandomClient.settings(seed));
            });
    List<String> restored =
        run(
            seed,
            new Api(Emulator.start(RandomClient.settings(seed).build())),
            api -> {
              api.emulator().save("here");
              api.advance(100);
              api.emulator().restore("here");
              return api;
            });

    for (int i = 0; i < straight.size(); i++) {
      assertThat(restored.get(i)).as("reply %d after restores", i).isEqualTo(straight.get(i));
      assertThat(reopened.get(i)).as("reply %d after restarts", i).isEqualTo(straight.get(i));
    }
  }

  private static List<String> run(long seed, Api first, UnaryOperator<Api> interruption) {
    var client = new RandomClient(seed);
    var points = new Random(~seed);
    Api api = first;
    try {
      for (int i = 0; i < STEPS; i++) {
        client.step(api);
        if (points.nextInt(12) == 0 && !client.isBuilding(api)) {
          api = interruption.apply(api);
        }
      }
      client.readAll(api);
      api.advance(4000);
      client.readAll(api);
      return client.transcript;
    } finally {
      api.close();
    }
  }
}
