package dev.createosemu.internal.simulated.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.internal.machine.StockImage;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

public class CatalogTest {
  public static Stream<String> programsOfAllImages() {
    return Stream.of(StockImage.values())
        .flatMap(image -> Catalog.programsOf(image).stream())
        .distinct()
        .sorted();
  }

  @Test
  void emulatedProgramsThatTheDefaultImageLacksAreOnAlpine() {
    Set<String> devbox = Catalog.programsOf(StockImage.DEVBOX);

    assertThat(programsOfAllImages().filter(Catalog::has).filter(name -> !devbox.contains(name)))
        .containsExactlyInAnyOrder("apk", "ash", "column", "xxd")
        .isSubsetOf(Catalog.programsOf(StockImage.ALPINE));
  }
}
