package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Quantities;

/**
 * The unit in which {@code du} and {@code df} count.
 *
 * @param bytes 0 to choose one for each figure, as -h does
 * @param suffix what follows each figure, as in {@code -BM}
 */
record SizeUnit(long bytes, String suffix) {
  static final SizeUnit BYTES = new SizeUnit(1, "");

  /** Reads the last of the options -B, -h, -k and -m. */
  static SizeUnit of(Arguments args, SizeUnit otherwise) {
    return switch (args.lastOf("B", "h", "k", "m")) {
      case "B" -> parse(args.value("B", ""));
      case "h" -> new SizeUnit(0, "");
      case "k" -> parse("1K");
      case "m" -> parse("1M");
      default -> otherwise;
    };
  }

  static SizeUnit parse(String text) {
    long bytes = Quantities.size(text);
    if (bytes == 0) {
      throw new CommandFailure("invalid -B argument '" + text + "'");
    }
    return new SizeUnit(bytes, Character.isDigit(text.charAt(0)) ? "" : text);
  }

  boolean isHuman() {
    return bytes == 0;
  }

  String format(long size) {
    return isHuman() ? Quantities.humanSize(size) : FileText.units(size, bytes) + suffix;
  }
}
