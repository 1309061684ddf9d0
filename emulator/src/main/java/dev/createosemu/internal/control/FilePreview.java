package dev.createosemu.internal.control;

/** A file's size, and its first bytes. */
public record FilePreview(long size, String startBase64) {
  static final int MOST_BYTES = 65_536;
}
