package dev.createosemu.internal.platform.catalog;

import dev.createosemu.internal.guest.image.Image;
import dev.createosemu.internal.platform.RevisionRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The stock images that a revision offers. */
public record RootfsCatalog(RevisionRules rules) {
  /** Returns the names, sorted. */
  public List<String> names() {
    return Stream.of(Image.values()).filter(this::offers).map(Image::catalogName).sorted().toList();
  }

  public Optional<Image> find(String name) {
    return Image.named(name).filter(this::offers);
  }

  private boolean offers(Image image) {
    return !image.isTemplateBase() && (image != Image.NODE || rules.hasNodeImage());
  }
}
