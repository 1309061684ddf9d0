package dev.createosemu.internal.simulated.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.machine.StockImage;
import org.junit.jupiter.api.Test;

class CatalogTest {
  @Test
  void everyEmulatedProgramButAlpinesInstallerIsOnTheDefaultImage() {
    assertThat(Catalog.programsOf(StockImage.DEVBOX))
        .containsAll(
            Catalog.SETS.stream()
                .flatMap(set -> set.names().stream())
                .filter(name -> !name.equals("apk"))
                .toList());
  }
}
