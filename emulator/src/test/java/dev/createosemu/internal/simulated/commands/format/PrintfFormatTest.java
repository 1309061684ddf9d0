package dev.createosemu.internal.simulated.commands.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrintfFormatTest {
  @Test
  void integersFollowFlagsWidthAndPrecision() {
    assertThat(PrintfFormat.of("%+06d").format(42)).isEqualTo("+00042");
    assertThat(PrintfFormat.of("%#-8.3X").format(255)).isEqualTo("0X0FF   ");
    assertThat(PrintfFormat.of("%u").format(-1)).isEqualTo("18446744073709551615");
  }

  @Test
  void fractionsRoundFromTheirExactBinaryValue() {
    assertThat(PrintfFormat.of("%.2f").format(2.675)).isEqualTo("2.67");
    assertThat(PrintfFormat.of("%.0f").format(2.5)).isEqualTo("2");
    assertThat(PrintfFormat.of("%e").format(12345.678)).isEqualTo("1.234568e+04");
  }

  @Test
  void generalFormTurnsScientificOutsideItsRange() {
    assertThat(PrintfFormat.of("%g").format(100000.0)).isEqualTo("100000");
    assertThat(PrintfFormat.of("%g").format(999999.5)).isEqualTo("1e+06");
    assertThat(PrintfFormat.of("%g").format(0.00001)).isEqualTo("1e-05");
  }
}
