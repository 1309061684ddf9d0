package dev.createosemu.internal.platform.catalog;

import dev.createosemu.internal.guest.image.Image;
import dev.createosemu.internal.platform.RevisionRules;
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
        Stream.of(Image.values()).filter(this::offers).map(Image::catalogName);
    return (chosen.isEmpty() ? ofRevision : chosen.stream()).sorted().toList();
  }

  public String defaultName() {
    return chosen.isEmpty() ? rules.defaultRootfs() : chosen.get(0);
  }

  public Optional<Image> find(String name) {
    if (chosen.isEmpty()) {
      return Image.named(name).filter(this::offers);
    }
    return chosen.contains(name)
        ? Optional.of(Image.named(name).orElse(Image.DEVBOX))
        : Optional.empty();
  }

  private boolean offers(Image image) {
    return !image.isTemplateBase() && (image != Image.NODE || rules.hasNodeImage());
  }
}
