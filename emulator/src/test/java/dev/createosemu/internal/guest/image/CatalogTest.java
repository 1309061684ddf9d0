package dev.createosemu.internal.guest.image;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CatalogTest {
  @Test
  void everyEmulatedProgramButAlpinesInstallerIsOnTheDefaultImage() {
    assertThat(Image.DEVBOX.programs())
        .containsAll(
            Catalog.SETS.stream()
                .flatMap(set -> set.names().stream())
                .filter(name -> !name.equals("apk"))
                .toList());
  }
}
