package dev.createosemu.internal.platform.catalog;

import dev.createosemu.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The shapes on offer, by id as text: the service's, unless the settings give others. */
public record ShapeCatalog(List<Shape> all) {
  private static final ShapeCatalog HOSTED =
      new ShapeCatalog(
          List.of(
              new Shape("s-0.25vcpu-512mb", 1, 512, 25),
              new Shape("s-0.5vcpu-1gb", 1, 1024, 50),
              new Shape("s-1vcpu-1gb", 1, 1024, 0),
              new Shape("s-1vcpu-256mb", 1, 256, 0),
              new Shape("s-1vcpu-2gb", 1, 2048, 0),
              new Shape("s-2vcpu-2gb", 2, 2048, 0),
              new Shape("s-2vcpu-4gb", 2, 4096, 0),
              new Shape("s-4vcpu-4gb", 4, 4096, 0),
              new Shape("s-4vcpu-8gb", 4, 8192, 0),
              new Shape("s-8vcpu-16gb", 8, 16_384, 0),
              new Shape("s-8vcpu-8gb", 8, 8192, 0)));

  public static ShapeCatalog of(Settings settings) {
    if (settings.shapes().isEmpty()) {
      return HOSTED;
    }
    return new ShapeCatalog(
        settings.shapes().stream()
            .map(
                each ->
                    new Shape(each.id(), each.vcpus(), each.memoryMib(), each.cpuQuotaPercent()))
            .sorted(Comparator.comparing(Shape::id))
            .toList());
  }

  public Optional<Shape> find(String id) {
    for (Shape shape : all) {
      if (shape.id().equals(id)) {
        return Optional.of(shape);
      }
    }
    return Optional.empty();
  }

  public List<String> ids() {
    return all.stream().map(Shape::id).toList();
  }
}
