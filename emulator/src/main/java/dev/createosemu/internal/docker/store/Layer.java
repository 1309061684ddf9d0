package dev.createosemu.internal.docker.store;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a sandbox had changed when it was copied. It never changes again.
 *
 * @param bytes the size of all that it and those below it add to the image
 */
record Layer(Store.Folder folder, @Nullable Layer below, long bytes) {
  /** Returns the names of a layer and those below it, topmost first. */
  static List<String> namesFrom(@Nullable Layer top) {
    return Stream.iterate(top, Objects::nonNull, Layer::below)
        .map(layer -> layer.folder.name())
        .toList();
  }

  static long bytesOf(@Nullable Layer top) {
    return top == null ? 0 : top.bytes;
  }
}
