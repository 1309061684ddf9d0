package dev.createosemu.internal.platform.catalog;

import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.platform.basics.RevisionRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The stock images on offer.
 *
 * @param chosen the names that the settings give in place of the revision's, the default first
 */
public record RootfsCatalog(RevisionRules rules, List<String> chosen) {
  /** Returns the names, sorted. */
  public List<String> names() {
    Stream<String> ofRevision =
        Stream.of(StockImage.values()).filter(this::offers).map(StockImage::catalogName);
    return (chosen.isEmpty() ? ofRevision : chosen.stream()).sorted().toList();
  }

  public String defaultName() {
    return chosen.isEmpty() ? rules.defaultRootfs() : chosen.get(0);
  }

  public Optional<StockImage> find(String name) {
    if (chosen.isEmpty()) {
      return StockImage.named(name).filter(this::offers);
    }
    return chosen.contains(name)
        ? Optional.of(StockImage.named(name).orElse(StockImage.DEVBOX))
        : Optional.empty();
  }

  private boolean offers(StockImage image) {
    return !image.isTemplateBase() && (image != StockImage.NODE || rules.hasNodeImage());
  }
}
