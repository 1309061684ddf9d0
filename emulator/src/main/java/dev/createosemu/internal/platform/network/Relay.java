package dev.createosemu.internal.platform.network;

import dev.createosemu.internal.platform.basics.Refusal.Kind;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.network.Device.Session;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Devices' sessions on the VPN relay. They are leased and described, but carry no traffic. */
public final class Relay {
  public static final String HOST_ID = "relay-1";

  /** A name that can never resolve, so that no client of a test dials out. */
  private static final String ENDPOINT = "relay.invalid:51821";

  private static final Duration LEASE = Duration.ofSeconds(90);

  private final WorldContext context;
  private final Devices devices;
  private String publicKey;

  public Relay(WorldContext context, Devices devices) {
    this.context = context;
    this.devices = devices;
    byte[] key = new byte[32];
    context.ids().random().nextBytes(key);
    this.publicKey = Base64.getEncoder().encodeToString(key);
  }

  public String save() {
    return publicKey;
  }

  public void restore(String saved) {
    publicKey = saved;
  }

  /** Renews the session that is live, or else starts one. */
  public Session open(Device device) {
    if (devices.attachments(device).isEmpty()) {
      throw Kind.INVALID.about("networks", "attach this device to at least one network first");
    }
    List<Session> live = live(device);
    return live.isEmpty()
        ? lease(device, "wgs-" + context.ids().lowerCaseUlid(), context.now())
        : renew(device, live.get(0).id());
  }

  /** Returns the sessions that have not expired, newest first. */
  public List<Session> live(Device device) {
    cleanUp(device);
    return device.sessions.values().stream()
        .filter(session -> session.expiresAt().isAfter(context.now()))
        .sorted(Comparator.comparing(Session::createdAt).reversed())
        .toList();
  }

  /** Also revives an expired session that has not been cleaned up yet. */
  public Session renew(Device device, String sessionId) {
    cleanUp(device);
    Session session = device.sessions.get(sessionId);
    if (session == null) {
      throw Kind.NOT_FOUND.about("session", "not found or expired");
    }
    return lease(device, sessionId, session.createdAt());
  }

  public void close(Device device, String sessionId) {
    device.sessions.remove(sessionId);
  }

  public String clientConfig(Device device) {
    String subnets =
        devices.attachments(device).keySet().stream()
            .flatMap(network -> network.members.stream())
            .filter(member -> member.status() == Status.RUNNING)
            .map(Sandbox::subnet)
            .distinct()
            .sorted()
            .map(subnet -> subnet + ", ")
            .collect(Collectors.joining());
    return """
    [Interface]
    Address = %s/32

    [Peer]
    PublicKey = %s
    AllowedIPs = %s100.64.0.0/10
    Endpoint = %s
    PersistentKeepalive = 25
    """
        .formatted(device.clientIp(), publicKey, subnets, ENDPOINT);
  }

  private Session lease(Device device, String id, Instant createdAt) {
    var session = new Session(id, createdAt, context.now().plus(LEASE));
    device.sessions.put(id, session);
    return session;
  }

  private void cleanUp(Device device) {
    Instant cutOff = context.now().minus(Networks.CLEAN_UP_DELAY);
    device.sessions.values().removeIf(session -> !session.expiresAt().isAfter(cutOff));
  }
}
