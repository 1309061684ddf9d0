package dev.createosemu.internal.platform.network;

import dev.createosemu.Limit;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.account.Registry;
import dev.createosemu.internal.platform.basics.Refusal.Kind;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.egress.Addresses;
import dev.createosemu.internal.text.Text;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Every account's devices, and the networks that they are attached to. */
public final class Devices {
  private static final long FIRST_ADDRESS = Addresses.parseIpv4("100.64.0.1").orElseThrow();

  private final WorldContext context;
  private final Networks networks;
  private final Registry<Device> registry;
  private long nextAddress = FIRST_ADDRESS;

  public Devices(WorldContext context, Networks networks) {
    this.registry = new Registry<>(context.live(), reference -> true);
    this.context = context;
    this.networks = networks;
  }

  public Device register(Account owner, Device.Details sent) {
    String name = Text.trim(sent.name());
    if (name.isEmpty()) {
      throw Kind.INVALID.about("name", "required");
    }
    String key = canonicalKey(Text.trim(sent.publicKey()));
    owner.requireBelow(
        Limit.DEVICE_CONCURRENT,
        registry.count(owner),
        "device",
        "Unregister an unused device first.");
    if (registry.named(owner, name).isPresent()) {
      throw Kind.CONFLICT.about("name", "a device with this name already exists");
    }
    if (registry.anyAccountHas(other -> other.details().publicKey().equals(key))) {
      throw Kind.CONFLICT.about("pubkey", "this public key is already registered");
    }
    var device =
        new Device(
            owner,
            "dev-" + context.ids().lowerCaseUlid(),
            new Device.Details(name, key, Text.trim(sent.hostname()), Text.trim(sent.os())),
            Addresses.formatIpv4(nextAddress++),
            context.now());
    registry.add(owner, device);
    return device;
  }

  public List<Device> list(Account owner) {
    return registry.newestFirst(owner);
  }

  public Device get(Account owner, String id) {
    return registry.find(owner, id).orElseThrow(() -> Kind.NOT_FOUND.about("device", "not found"));
  }

  public void delete(Device device) {
    registry.remove(device.owner, device);
  }

  public Network attach(Device device, String reference) {
    Network network = network(device, reference);
    device.attachments.putIfAbsent(network, context.now());
    return network;
  }

  public void detach(Device device, String reference) {
    device.attachments.remove(network(device, reference));
  }

  /** Returns when each network that still exists was attached, oldest first. */
  public Map<Network, Instant> attachments(Device device) {
    device.attachments.keySet().retainAll(networks.list(device.owner));
    return Collections.unmodifiableMap(device.attachments);
  }

  /** The devices in a save. */
  public record Saved(Registry.Saved<Device.Saved> registry, long nextAddress) {}

  public Saved save() {
    return new Saved(registry.save(Device::save), nextAddress);
  }

  public void restore(Saved saved, Function<String, Account> owners) {
    nextAddress = saved.nextAddress;
    registry.restore(
        saved.registry, owners, (owner, each) -> Device.restore(owner, each, networks));
  }

  private Network network(Device device, String reference) {
    return networks
        .find(device.owner, reference)
        .orElseThrow(() -> Kind.NOT_FOUND.about("network", "not found"));
  }

  private static String canonicalKey(String base64) {
    if (!base64.matches("[A-Za-z0-9+/]{43}=")) {
      throw Kind.INVALID.about("pubkey", "must be base64-encoded 32-byte WireGuard public key");
    }
    return Base64.getEncoder().encodeToString(Base64.getDecoder().decode(base64));
  }
}
