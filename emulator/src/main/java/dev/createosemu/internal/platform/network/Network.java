package dev.createosemu.internal.platform.network;

import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Sandboxes;
import dev.createosemu.internal.resources.Footprint;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A private group of one account's sandboxes. It has no addresses of its own. */
public final class Network implements Registry.Entry {
  final Set<Sandbox> members = new LinkedHashSet<>();

  private final String id;
  private final String name;
  private final Instant createdAt;

  Network(String id, String name, Instant createdAt) {
    this.id = id;
    this.name = name;
    this.createdAt = createdAt;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Instant createdAt() {
    return createdAt;
  }

  @Override
  public long heapBytes() {
    return Footprint.NETWORK.with(name);
  }

  /** Returns them in the order in which they joined. */
  public List<Sandbox> members() {
    return List.copyOf(members);
  }

  public long liveMemberCount() {
    return members.stream().filter(member -> !member.status().isFinal()).count();
  }

  /** A network in a save, with the ids of its members. */
  public record Saved(String id, String name, Instant createdAt, List<String> members) {}

  Saved save() {
    return new Saved(id, name, createdAt, members.stream().map(Sandbox::id).toList());
  }

  static Network restore(Saved saved, Sandboxes sandboxes) {
    var network = new Network(saved.id, saved.name, saved.createdAt);
    saved.members.forEach(id -> network.members.add(Objects.requireNonNull(sandboxes.find(id))));
    return network;
  }
}
