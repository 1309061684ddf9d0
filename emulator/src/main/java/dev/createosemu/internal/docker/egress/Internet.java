package dev.createosemu.internal.docker.egress;

import dev.createosemu.Settings;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Real connections from this JVM: to public addresses, and to the servers that are forwarded to.
 */
public record Internet(
    boolean isOpen, Map<String, String> forwards, Resolver resolver, Dialler dialler) {
  private static final int CONNECT_MILLIS = 15_000;

  /** The first address and the prefix length of each IPv4 range that is not on the internet. */
  private static final int[][] NOT_PUBLIC = {
    {0x00000000, 8},
    {0x0a000000, 8},
    {0x64400000, 10},
    {0x7f000000, 8},
    {0xa9fe0000, 16},
    {0xac100000, 12},
    {0xc0000000, 24},
    {0xc0000200, 24},
    {0xc0586300, 24},
    {0xc0a80000, 16},
    {0xc6120000, 15},
    {0xc6336400, 24},
    {0xcb007100, 24},
    {0xe0000000, 3}
  };

  /** Finds a name's addresses. */
  public interface Resolver {
    List<InetAddress> resolve(String host) throws UnknownHostException;
  }

  /** Connects to an address. */
  public interface Dialler {
    Socket dial(InetAddress address, int port) throws IOException;
  }

  public static Internet of(Settings settings) {
    return new Internet(
        settings.internet(),
        settings.forwards(),
        host -> List.of(InetAddress.getAllByName(host)),
        Internet::dialDirectly);
  }

  /** Whether a name leads anywhere. It may block. */
  boolean knows(String host) {
    return forwards.keySet().stream().anyMatch(from -> from.startsWith(host + ":"))
        || !publicAddressesOf(host).isEmpty();
  }

  /** Whether a connection is meant to be made at all, though it may then fail. */
  boolean serves(String host, int port) {
    return isOpen || forwards.containsKey(host + ":" + port);
  }

  /** Returns the URL that requests are passed on to, if there is one. */
  Optional<MirrorUrl> mirrorOf(String host, int port) {
    return Optional.ofNullable(forwards.get(host + ":" + port)).flatMap(MirrorUrl::parse);
  }

  /** Dials the very addresses that it has judged, so a name cannot change its mind in between. */
  Socket connect(String host, int port) throws IOException {
    String target = forwards.get(host + ":" + port);
    if (target == null) {
      return firstToAnswer(publicAddressesOf(host), port);
    }
    Origin mirror = MirrorUrl.parse(target).map(MirrorUrl::server).orElse(null);
    if (mirror != null) {
      return firstToAnswer(resolver.resolve(mirror.host()), mirror.port());
    }
    int colon = target.lastIndexOf(':');
    return firstToAnswer(
        resolver.resolve(target.substring(0, colon)),
        Integer.parseInt(target.substring(colon + 1)));
  }

  private Socket firstToAnswer(List<InetAddress> addresses, int port) throws IOException {
    IOException failure = new IOException("no address may be reached");
    for (InetAddress address : addresses) {
      try {
        return dialler.dial(address, port);
      } catch (IOException e) {
        failure = e;
      }
    }
    throw failure;
  }

  private List<InetAddress> publicAddressesOf(String host) {
    try {
      return isOpen
          ? resolver.resolve(host).stream().filter(Internet::isPublic).toList()
          : List.of();
    } catch (UnknownHostException e) {
      return List.of();
    }
  }

  private static boolean isPublic(InetAddress address) {
    int start = ByteBuffer.wrap(address.getAddress()).getInt();
    if (address instanceof Inet4Address) {
      return Stream.of(NOT_PUBLIC).noneMatch(range -> (start ^ range[0]) >>> (32 - range[1]) == 0);
    }
    // Only global unicast, and none of the forms that carry an IPv4 address.
    boolean isGlobal = start >>> 29 == 1;
    return isGlobal && start >>> 16 != 0x2002 && start != 0x20010000 && start != 0x20010db8;
  }

  private static Socket dialDirectly(InetAddress address, int port) throws IOException {
    var socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(address, port), CONNECT_MILLIS);
      socket.setTcpNoDelay(true);
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }
}
