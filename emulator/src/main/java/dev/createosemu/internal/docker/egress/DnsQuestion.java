package dev.createosemu.internal.docker.egress;

import dev.createosemu.internal.text.Bytes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A DNS query for one name. */
final class DnsQuestion {
  private static final int HEADER_BYTES = 12;
  private static final short TYPE_A = 1;

  private final String name;
  private final boolean wantsIpv4;
  private final byte[] upToItsEnd;

  private DnsQuestion(String name, boolean wantsIpv4, byte[] upToItsEnd) {
    this.name = name;
    this.wantsIpv4 = wantsIpv4;
    this.upToItsEnd = upToItsEnd;
  }

  static Optional<DnsQuestion> parse(byte[] packet) {
    try {
      ByteBuffer in = ByteBuffer.wrap(packet).position(HEADER_BYTES);
      List<String> labels = new ArrayList<>();
      for (int length; (length = in.get() & 0xff) > 0; ) {
        byte[] label = new byte[length];
        in.get(label);
        labels.add(Bytes.toString(label).toLowerCase(Locale.ROOT));
      }
      boolean wantsIpv4 = (short) (in.getInt() >> 16) == TYPE_A;
      return Optional.of(
          new DnsQuestion(
              String.join(".", labels), wantsIpv4, Arrays.copyOf(packet, in.position())));
    } catch (BufferUnderflowException | IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  String name() {
    return name;
  }

  /**
   * Servers look up their own bare name and address as they start, which the service cannot answer
   * either.
   */
  boolean couldBePublic() {
    return wantsIpv4 && name.contains(".");
  }

  /**
   * Answers with an IPv4 address, or that there is no such name. There is no other kind of record.
   */
  byte[] answer(Optional<String> address) {
    boolean hasRecord = wantsIpv4 && address.isPresent();
    ByteBuffer out = ByteBuffer.allocate(upToItsEnd.length + (hasRecord ? 16 : 0)).put(upToItsEnd);
    out.putShort(2, (short) (address.isPresent() ? 0x8180 : 0x8183));
    out.putShort(4, (short) 1).putShort(6, (short) (hasRecord ? 1 : 0)).putInt(8, 0);
    if (hasRecord) {
      // The name by reference, type A, the internet's class, no time to live, and four bytes.
      out.putShort((short) 0xc00c)
          .putShort(TYPE_A)
          .putShort((short) 1)
          .putInt(0)
          .putShort((short) 4);
      Stream.of(address.get().split("\\.", -1))
          .forEach(octet -> out.put((byte) Integer.parseInt(octet)));
    }
    return out.array();
  }
}
