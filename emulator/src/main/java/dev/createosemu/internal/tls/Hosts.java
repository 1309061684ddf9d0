package dev.createosemu.internal.tls;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names and addresses that a certificate fits. */
public record Hosts(List<String> names, List<InetAddress> addresses) {
  private static final String OCTET = "(25[0-5]|(2[0-4]|1\\d|[1-9])?\\d)";
  private static final Pattern ADDRESS =
      Pattern.compile(OCTET + "(\\." + OCTET + "){3}|\\[?\\p{XDigit}*:[\\p{XDigit}:.]+]?");
  private static final Pattern NAME = Pattern.compile("(?![\\d.]+$)\\w[\\w.-]{0,252}");

  public static boolean isAddress(String host) {
    return ADDRESS.matcher(host).matches();
  }

  /** Looks nothing up. */
  static Hosts parse(List<String> hosts) {
    List<String> names = new ArrayList<>();
    List<InetAddress> addresses = new ArrayList<>();
    for (String host : hosts) {
      if (NAME.matcher(host).matches()) {
        names.add(host);
      } else {
        addresses.add(address(host));
      }
    }
    return new Hosts(names, addresses);
  }

  Hosts and(String name, List<InetAddress> more) {
    return new Hosts(
        Stream.concat(Stream.of(name), names.stream()).distinct().toList(),
        Stream.concat(more.stream(), addresses.stream()).distinct().toList());
  }

  private static InetAddress address(String text) {
    String complaint = "the HTTPS host \"" + text + "\" is neither a name nor an address";
    if (!isAddress(text)) {
      throw new IllegalArgumentException(complaint);
    }
    try {
      return InetAddress.getByName(text);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(complaint, e);
    }
  }
}
