package dev.createosemu.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The quick, seeded form of {@code spec/fuzz/jazzer}. */
class MutationTest {
  private static final List<String> PIECES =
      List.of(
          "99999999999999999999 2147483647 -1 0 1e999 \\ \" ' ` $ ${ ( ) [ ] { } ; : / * % \n é \0"
              .split(" ", -1));

  @ParameterizedTest
  @EnumSource
  void damagedInputNeverCrashes(Parser parser) throws IOException {
    List<String> seeds = Seeds.of(parser);
    var random = new Random(Long.getLong("fuzz.seed", 1));

    for (int i = 0; i < Integer.getInteger("fuzz.runs", 1000); i++) {
      String input = mutate(mutate(pick(seeds, random), seeds, random), seeds, random);

      assertThatCode(() -> parser.feed(input)).as("%s", input).doesNotThrowAnyException();
    }
  }

  private static String mutate(String text, List<String> seeds, Random random) {
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + random.nextInt(4));
    String other = pick(seeds, random);
    return text.substring(0, from)
        + switch (random.nextInt(5)) {
          case 0 -> "";
          case 1 -> text.substring(to);
          case 2 -> other.substring(random.nextInt(other.length()));
          default -> pick(PIECES, random) + text.substring(to);
        };
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
