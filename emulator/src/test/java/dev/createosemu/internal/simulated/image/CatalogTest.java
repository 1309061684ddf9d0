package dev.createosemu.internal.simulated.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.machine.StockImage;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CatalogTest {
  @Test
  void emulatedProgramsThatTheDefaultImageLacksAreOnAlpine() {
    Set<String> devbox = Catalog.programsOf(StockImage.DEVBOX);

    assertThat(
            Catalog.SETS.stream()
                .flatMap(set -> set.names().stream())
                .filter(name -> !devbox.contains(name)))
        .containsExactlyInAnyOrder("apk", "ash", "column", "xxd")
        .isSubsetOf(Catalog.programsOf(StockImage.ALPINE));
  }
}
