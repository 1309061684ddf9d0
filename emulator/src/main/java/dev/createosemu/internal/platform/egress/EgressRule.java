package dev.createosemu.internal.platform.egress;

import java.util.Locale;
import java.util.OptionalLong;

/** One item of an egress list, taken apart. */
sealed interface EgressRule {
  int ANY_PORT = 0;

  /** An address, or a CIDR. */
  record Network(long address, int prefixLength, int port) implements EgressRule {
    boolean allows(long target, int targetPort) {
      int hostBits = 32 - prefixLength;
      return address >> hostBits == target >> hostBits && (port == ANY_PORT || port == targetPort);
    }
  }

  /** A host name, or {@code *.} and a domain. Whatever else is no address counts as one too. */
  record Name(String pattern, int port) implements EgressRule {
    boolean allows(String host, int targetPort) {
      int firstDot = host.indexOf('.');
      boolean matches =
          pattern.startsWith("*.")
              ? firstDot > 0 && host.substring(firstDot).equals(pattern.substring(1))
              : host.equals(pattern);
      return matches && (port == ANY_PORT || port == targetPort);
    }

    /** The host's filter cannot load a list with such a rule, and then lets no name through. */
    boolean breaksTheFilter() {
      return pattern.contains("/");
    }
  }

  /** A rule that the service cannot apply. */
  record BadPort() implements EgressRule {}

  static EgressRule parse(String rule) {
    int colon = rule.lastIndexOf(':');
    String portText = colon > 0 ? rule.substring(colon + 1) : "";
    if (portText.isEmpty() || portText.contains("/")) {
      return of(rule, ANY_PORT);
    }
    if (!portText.matches("\\+?0*\\d{1,5}") || Integer.parseInt(portText) > 65_535) {
      return new BadPort();
    }
    return of(rule.substring(0, colon), Integer.parseInt(portText));
  }

  private static EgressRule of(String target, int port) {
    int slash = target.indexOf('/');
    String prefix = slash < 0 ? "32" : target.substring(slash + 1);
    OptionalLong address = Addresses.parseIpv4(slash < 0 ? target : target.substring(0, slash));
    return address.isPresent() && prefix.matches("[12]?\\d|3[0-2]")
        ? new Network(address.getAsLong(), Integer.parseInt(prefix), port)
        : new Name(target.toLowerCase(Locale.ROOT), port);
  }
}
