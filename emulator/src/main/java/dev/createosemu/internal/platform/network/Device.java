package dev.createosemu.internal.platform.network;

import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.resources.Footprint;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A customer's own machine, which joins networks over WireGuard. */
public final class Device implements Registry.Entry {
  final Account owner;

  /** When each network was attached, oldest first. Some may have been deleted since. */
  final Map<Network, Instant> attachments = new LinkedHashMap<>();

  final Map<String, Session> sessions = new LinkedHashMap<>();

  private final String id;
  private final Details details;
  private final String clientIp;
  private final Instant createdAt;

  Device(Account owner, String id, Details details, String clientIp, Instant createdAt) {
    this.owner = owner;
    this.id = id;
    this.details = details;
    this.clientIp = clientIp;
    this.createdAt = createdAt;
  }

  /** What the customer says about it. */
  public record Details(String name, String publicKey, String hostname, String os) {}

  /** A lease on the relay. */
  public record Session(String id, Instant createdAt, Instant expiresAt) {}

  @Override
  public String id() {
    return id;
  }

  @Override
  public String name() {
    return details.name();
  }

  @Override
  public Instant createdAt() {
    return createdAt;
  }

  public Details details() {
    return details;
  }

  public String clientIp() {
    return clientIp;
  }

  @Override
  public long heapBytes() {
    return Footprint.DEVICE.with(name(), details().hostname(), details().os());
  }

  record Saved(
      String id,
      Details details,
      String clientIp,
      Instant createdAt,
      Map<String, Instant> attachments,
      List<Session> sessions) {}

  Saved save() {
    Map<String, Instant> byId = new LinkedHashMap<>();
    attachments.forEach((network, since) -> byId.put(network.id(), since));
    return new Saved(id, details, clientIp, createdAt, byId, List.copyOf(sessions.values()));
  }

  static Device restore(Account owner, Saved saved, Networks networks) {
    var device = new Device(owner, saved.id, saved.details, saved.clientIp, saved.createdAt);
    saved.attachments.forEach(
        (id, since) ->
            networks.find(owner, id).ifPresent(network -> device.attachments.put(network, since)));
    saved.sessions.forEach(session -> device.sessions.put(session.id, session));
    return device;
  }
}
