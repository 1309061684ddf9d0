package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.text.Bytes;

/** {@code USER} names a user or a group that the image lacks. */
final class UnknownAccount extends BuildFailure {
  final String name;

  UnknownAccount(String kind, String name, String file) {
    super(
        "unable to find %s %s: no matching entries in %s file"
            .formatted(kind, Bytes.toText(name), file));
    this.name = name;
  }
}
