package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.guest.fs.Volume;
import dev.createosemu.internal.guest.image.Image;
import dev.createosemu.internal.platform.account.Account;
import java.util.List;
import java.util.Optional;

/** The account's other resources, as a create uses them. Each look-up may refuse. */
public interface Resources {
  /** A root filesystem, under the name that the view shows, and the stock image at its bottom. */
  record Rootfs(String name, Image image, Volume.Image files) {}

  /**
   * A ready snapshot.
   *
   * @param frozen the hidden sandbox that holds its content
   */
  record Restorable(String id, Sandbox frozen, boolean withMemory) {
    Rootfs rootfs() {
      Volume.Image files = frozen.machine().fileSystem().rootVolume().image();
      return new Rootfs(frozen.origin().rootfs(), frozen.origin().image(), files);
    }
  }

  Optional<Rootfs> template(Account owner, String reference);

  Restorable snapshot(Account owner, String id);

  /** Skips a network that it cannot find. */
  void joinNetworks(Sandbox sandbox, List<String> references);

  /** Those before a refused one stay attached. */
  void attachDisks(Sandbox sandbox, List<CreateRequest.DiskMount> disks);
}
