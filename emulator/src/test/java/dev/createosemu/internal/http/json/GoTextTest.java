package dev.createosemu.internal.http.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoTextTest {
  @Test
  void timesAreTheJdksWithoutTrailingZeros() {
    var random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      long unit = (long) Math.pow(10, random.nextInt(10));
      Instant time =
          Instant.ofEpochSecond(
              random.nextLong(-70_000_000_000L, 260_000_000_000L),
              random.nextInt(1_000_000_000) / unit * unit);

      assertThat(GoText.time(time)).isEqualTo(time.toString().replaceAll("(\\.\\d*?)0+Z", "$1Z"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "100, 100",
    "-2.50, -2.5",
    "0.001, 0.001",
    "0.00099, 0.00099",
    "9999999, 9999999",
    "1e7, 10000000",
    "1e-7, 1e-7",
    "1e21, 1e+21"
  })
  void numbersHaveAnExponentOnlyAtTheExtremes(double number, String text) {
    assertThat(GoText.number(number)).isEqualTo(text);
  }
}
