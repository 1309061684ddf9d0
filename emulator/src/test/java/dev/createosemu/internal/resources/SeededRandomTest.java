package dev.createosemu.internal.resources;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class SeededRandomTest {
  @Test
  void givesTheSequenceOfSplittableRandomAcrossASave() {
    var expected = new SplittableRandom(7);
    var ours = new SeededRandom(7);
    assertThat(draws(ours)).isEqualTo(draws(expected));
    assertThat(draws(new SeededRandom(ours.save()))).isEqualTo(draws(expected));
  }

  private static List<Object> draws(RandomGenerator random) {
    byte[] bytes = new byte[13];
    random.nextBytes(bytes);
    return List.of(
        Arrays.toString(bytes),
        random.nextInt(),
        random.nextInt(36),
        random.nextInt(30_000, 100_000),
        random.nextLong(),
        random.nextLong(5, 1_000_003),
        random.nextDouble(),
        random.nextBoolean());
  }
}
