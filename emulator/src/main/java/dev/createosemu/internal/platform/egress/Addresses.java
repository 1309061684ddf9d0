package dev.createosemu.internal.platform.egress;

import java.util.OptionalLong;
import java.util.regex.Pattern;

/** Reads IP addresses as the service does. The JDK would resolve what it cannot parse. */
public final class Addresses {
  private static final Pattern OCTET = Pattern.compile("0|[1-9]\\d{0,2}");
  private static final Pattern HEX_GROUP = Pattern.compile("\\p{XDigit}{1,4}");

  private Addresses() {}

  /** Returns the 32 bits of a dotted quad without leading zeros. */
  public static OptionalLong parseIpv4(String text) {
    String[] octets = text.split("\\.", -1);
    long address = 0;
    for (String octet : octets) {
      if (octets.length != 4 || !OCTET.matcher(octet).matches() || Integer.parseInt(octet) > 255) {
        return OptionalLong.empty();
      }
      address = (address << 8) | Integer.parseInt(octet);
    }
    return OptionalLong.of(address);
  }

  public static String formatIpv4(long address) {
    return ((address >> 24) & 0xff)
        + "."
        + ((address >> 16) & 0xff)
        + "."
        + ((address >> 8) & 0xff)
        + "."
        + (address & 0xff);
  }

  public static boolean isIpv6(String text) {
    int lastColon = text.lastIndexOf(':');
    boolean endsInIpv4 = parseIpv4(text.substring(lastColon + 1)).isPresent();
    String hex = endsInIpv4 ? text.substring(0, lastColon + 1) + "0:0" : text;
    String[] halves = hex.split("::", -1);
    int groups = 0;
    for (String half : halves) {
      for (String group : half.isEmpty() ? new String[0] : half.split(":", -1)) {
        if (!HEX_GROUP.matcher(group).matches()) {
          return false;
        }
        groups++;
      }
    }
    return halves.length == 1 ? groups == 8 : halves.length == 2 && groups < 8;
  }
}
