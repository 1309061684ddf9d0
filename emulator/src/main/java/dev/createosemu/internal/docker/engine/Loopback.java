package dev.createosemu.internal.docker.engine;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Gives a container the address {@code ::1}, which Docker before 26 turns off. */
final class Loopback {
  private static final String WITH_IPV6 = "--sysctl=net.ipv6.conf.all.disable_ipv6=0";
  private static final Map<Engine, Boolean> HAS_IPV6 = new ConcurrentHashMap<>();

  private Loopback() {}

  /** A kernel without IPv6 refuses the option, so it is tried once for each engine. */
  static List<String> options(Engine engine, String image) {
    boolean hasIpv6 =
        HAS_IPV6.computeIfAbsent(
            engine,
            unused ->
                engine
                    .attempt(
                        "run",
                        "--rm",
                        "--network=none",
                        WITH_IPV6,
                        "--entrypoint=python3",
                        image,
                        "-V")
                    .succeeded());
    return hasIpv6 ? List.of(WITH_IPV6) : List.of();
  }
}
