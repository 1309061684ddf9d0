package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.simulated.commands.Quantities;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code name=value} words of {@code dd}.
 *
 * @param reblocks whether short reads are gathered into whole blocks, as they are without bs=
 * @param blocks how many blocks to copy at most
 * @param flags conversions by their names, and flags as {@code iflag=direct}
 */
record DdOperands(
    @Nullable String input,
    @Nullable String output,
    long blockBytes,
    boolean reblocks,
    long blocks,
    long skipBytes,
    long seekBytes,
    String status,
    Set<String> flags) {
  private static final Set<String> NAMES = Set.of("if", "of", "bs", "count", "skip", "seek");
  private static final Set<String> STATUSES = Set.of("none", "noxfer", "progress");

  /** Those about caching and syncing change nothing here, where all is in memory. */
  private static final Set<String> FLAGS =
      Set.of(
          "conv=excl",
          "conv=fdatasync",
          "conv=fsync",
          "conv=lcase",
          "conv=nocreat",
          "conv=notrunc",
          "conv=sync",
          "conv=ucase",
          "iflag=direct",
          "iflag=fullblock",
          "iflag=nocache",
          "iflag=skip_bytes",
          "oflag=append",
          "oflag=direct",
          "oflag=dsync",
          "oflag=nocache",
          "oflag=seek_bytes",
          "oflag=sync");

  static DdOperands parse(List<String> words) {
    Map<String, String> values = new HashMap<>();
    Set<String> flags = new HashSet<>();
    for (String word : words) {
      String[] parts = word.split("=", 2);
      if (parts.length < 2) {
        throw new CommandFailure("unrecognized operand '" + word + "'");
      }
      if (NAMES.contains(parts[0]) || (parts[0].equals("status") && STATUSES.contains(parts[1]))) {
        values.put(parts[0], parts[1]);
      } else {
        Stream.of(parts[1].split(",", -1)).forEach(flag -> flags.add(known(parts[0] + "=" + flag)));
      }
    }
    long blockBytes = number(values.getOrDefault("bs", "512"), 1);
    if (blockBytes == 0) {
      throw new CommandFailure("invalid number: '0'");
    }
    return new DdOperands(
        values.get("if"),
        values.get("of"),
        blockBytes,
        !values.containsKey("bs"),
        values.containsKey("count") ? number(values.get("count"), 1) : Long.MAX_VALUE,
        number(
            values.getOrDefault("skip", "0"), flags.contains("iflag=skip_bytes") ? 1 : blockBytes),
        number(
            values.getOrDefault("seek", "0"), flags.contains("oflag=seek_bytes") ? 1 : blockBytes),
        values.getOrDefault("status", ""),
        flags);
  }

  boolean has(String flag) {
    return flags.contains(flag);
  }

  /** Returns the bytes in all the blocks, or the largest long if that is more. */
  long totalBytes() {
    return blocks > Long.MAX_VALUE / blockBytes ? Long.MAX_VALUE : blocks * blockBytes;
  }

  private static String known(String flag) {
    if (!FLAGS.contains(flag)) {
      throw new NotSupported("'" + flag + "' is invalid, or not supported by the emulator");
    }
    return flag;
  }

  /** Reads a size, or a product of sizes such as {@code 2x512}. */
  private static long number(String text, long scale) {
    try {
      return Stream.of(text.split("x", -1))
          .mapToLong(Quantities::size)
          .reduce(scale, Math::multiplyExact);
    } catch (ArithmeticException tooLarge) {
      throw new CommandFailure("invalid number: '" + text + "'");
    }
  }
}
