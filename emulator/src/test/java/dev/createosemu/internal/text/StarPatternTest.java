package dev.createosemu.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class StarPatternTest {
  private final Random random = new Random(1);

  @Test
  void matchesAsTheRegularExpressionDoes() {
    for (int i = 0; i < 20_000; i++) {
      String pattern = wordOf("ab*");
      String text = wordOf("ab");

      assertThat(StarPattern.of(pattern).matches(text))
          .as("%s on %s", pattern, text)
          .isEqualTo(text.matches(pattern.replace("*", ".*")));
    }
  }

  private String wordOf(String letters) {
    var word = new StringBuilder();
    random
        .ints(random.nextInt(6), 0, letters.length())
        .forEach(i -> word.append(letters.charAt(i)));
    return word.toString();
  }
}
