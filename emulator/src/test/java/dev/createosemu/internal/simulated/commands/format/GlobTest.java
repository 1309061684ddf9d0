package dev.createosemu.internal.simulated.commands.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.simulated.commands.format.Glob.Flag;
import org.junit.jupiter.api.Test;

class GlobTest {
  @Test
  void wildcardsAndBracketsMatchTheWholeText() {
    assertThat(Glob.matches("*.t?t", "a/b.txt")).isTrue();
    assertThat(Glob.matches("*.txt", "b.txt~")).isFalse();
    assertThat(Glob.matches("[!a-c][[:digit:]][]x]\\*[", "d1]*[")).isTrue();
  }

  @Test
  void flagsKeepWildcardsFromSlashesAndLeadingDots() {
    assertThat(Glob.compile("*", Flag.PATHNAME).matches("a/b")).isFalse();
    assertThat(Glob.compile("*.a", Flag.PERIOD).matches(".a")).isFalse();
    assertThat(Glob.compile(".*", Flag.PERIOD).matches(".a")).isTrue();
  }

  @Test
  void patternsThatWouldBacktrackWithoutEndFail() {
    String text = "a".repeat(200);

    assertThat(Glob.matches("*a".repeat(50) + "b", text)).isFalse();
    assertThat(Glob.compile("*(*(*(a|aa)))b", Flag.EXTENDED).matches(text)).isFalse();
  }
}
