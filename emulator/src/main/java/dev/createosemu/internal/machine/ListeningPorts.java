package dev.createosemu.internal.machine;

import dev.createosemu.internal.text.Bytes;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the ports that answer on the loopback from Linux's tables of sockets. */
final class ListeningPorts {
  /** The kernel lists listeners before connections, so the start of a table is enough. */
  private static final int MOST_BYTES = 1 << 18;

  /** Any address or 127.0.0.1, in either family; then the port, the peer, and the state LISTEN. */
  private static final Pattern LISTENER =
      Pattern.compile(
          ": (?:0{8}|0{32}|(?:0{16}FFFF0000)?0100007F):(\\p{XDigit}{4}) \\p{XDigit}+:0000 0A ");

  private ListeningPorts() {}

  static List<Integer> of(GuestFiles files) {
    return Stream.of("/proc/net/tcp", "/proc/net/tcp6")
        .filter(table -> files.stat(table) != null)
        .flatMap(table -> LISTENER.matcher(Bytes.toString(files.read(table, MOST_BYTES))).results())
        .map(listener -> Integer.parseInt(listener.group(1), 16))
        .filter(port -> !Agent.holdsPort(port))
        .distinct()
        .sorted()
        .toList();
  }
}
