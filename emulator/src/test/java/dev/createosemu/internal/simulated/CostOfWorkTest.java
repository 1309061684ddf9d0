package dev.createosemu.internal.simulated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cheap work costs few steps, endless work costs them all, and the quick ways stay right. */
class CostOfWorkTest {
  @AutoClose
  private final TestGuest guest =
      new TestGuest(Map.of(Budget.STEPS, 300_000L, Budget.MEMORY_BYTES, 4L << 20));

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          seq 1000000 | tail -1 => 1000000
          seq 1000000 | grep -c 7 => 468559
          seq 500000 | awk '{s += $1} END {print s}' => 125000250000
          yes | head -c 50M | wc -c => 52428800
          x=$(printf %100s); for i in {1..20000}; do s+=$x; done; echo ${#s} => 2000000
          for i in {1..20000}; do a+=($i); done; echo ${#a[@]} => 20000
          awk 'BEGIN {while (length(s) < 2000000) s = s "12345" "67890123456789012345"; print length(s)}' => 2000000
          """)
  void cheapWorkFitsInFewSteps(String script, String output) {
    assertThat(guest.bash(script).stdout()).isEqualTo(output + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yes",
        "yes | cat >/dev/null",
        "yes '' | tail -1",
        "yes '' | grep -c x",
        "yes '' | sed -n ''",
        "seq 999999999999 >/dev/null",
        "echo | sed ':a; ba'",
        "awk 'BEGIN {while (1);}'",
        "awk 'BEGIN {s = sprintf(\"%999999s\", 1); while (1) toupper(s)}'",
        "awk 'BEGIN {s = sprintf(\"%999999s\", 1) \"a\"; while (1) substr(s \"b\", 1, 1)}'",
        "jq -n 'last(range(1e12))'"
      })
  void endlessWorkRunsOutOfSteps(String script) {
    assertThat(guest.bash(script).stderr()).contains("budgets.steps");
  }

  @Test
  void appendingLeavesEarlierCopiesAlone() {
    String script =
        "s=$(printf %300s); s+=a; export s; (s+=b; echo $s); s+=c; printenv s | tr -d ' ';"
            + " f() { local s=$s; s+=d; echo $s; }; f; s+=e; echo $s";
    assertThat(guest.bash(script).stdout()).isEqualTo("ab\nac\nacd\nace\n");
    String program =
        "BEGIN {s = sprintf(\"%300s\", 1) 2; t = s 3; u = s 4; print s + 0, t + 0, u + 0}";
    assertThat(guest.run("awk", program).stdout()).isEqualTo("12 123 124\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          007      | 7 1
          -.5      | -0.5 1
          +5.      | 5 1
          1e2      | 100 1
          1E-1x    | 0.1 0
          1e+      | 1 0
          1.5.2    | 1.5 0
          .        | 0 0
          -        | 0 0
          e5       | 0 0
          2d       | 2 0
          """)
  void awkReadsTheNumberThatAFieldStartsWith(String field, String valueAndWhetherNumeric) {
    assertThat(guest.runWithInput(field, "awk", "{print $1 + 0, ($1 == $1 + 0)}").stdout())
        .isEqualTo(valueAndWhetherNumeric + "\n");
  }

  @Test
  void sortOfManyRunsIsStable() {
    var random = new Random(1);
    List<String> lines =
        IntStream.range(0, 10_000)
            .mapToObj(i -> random.nextInt(10) + " " + random.nextLong() + "x".repeat(150) + "\n")
            .toList();
    List<String> sorted =
        lines.stream().sorted(Comparator.comparing(line -> line.charAt(0))).toList();
    guest.write("f", String.join("", lines));
    assertThat(guest.bash("sort -s -k1,1 f").stdout()).isEqualTo(String.join("", sorted));
    assertThat(guest.bash("sort -u -k1,1 f").stdout()).hasLineCount(10).startsWith(sorted.get(0));
  }
}
