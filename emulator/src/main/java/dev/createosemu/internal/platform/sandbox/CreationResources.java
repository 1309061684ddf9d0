package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.platform.account.Account;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The account's other resources, as a create uses them. Each look-up may refuse. */
public interface CreationResources {
  /**
   * A root filesystem, under the name that the view shows, and the stock image at its bottom.
   *
   * @param machineMaker gives a new sandbox its machine
   */
  record Rootfs(String name, StockImage image, BiConsumer<Lifecycle, Sandbox> machineMaker) {
    public static Rootfs of(String name, StockImage image, DiskImage disk) {
      return new Rootfs(name, image, (lifecycle, sandbox) -> lifecycle.boot(sandbox, disk));
    }
  }

  /**
   * A ready snapshot.
   *
   * @param frozen the hidden sandbox that holds its content
   */
  record Restorable(String id, Sandbox frozen, boolean withMemory) {
    Rootfs rootfs() {
      return new Rootfs(
          frozen.origin().rootfs(),
          frozen.origin().image(),
          (lifecycle, sandbox) -> lifecycle.copyMachine(frozen, sandbox, withMemory, true));
    }
  }

  Optional<Rootfs> template(Account owner, String reference);

  Restorable snapshot(Account owner, String id);

  /** Skips a network that it cannot find. */
  void joinNetworks(Sandbox sandbox, List<String> references);

  /** Those before a refused one stay attached. */
  void attachDisks(Sandbox sandbox, List<CreateRequest.DiskMount> disks);
}
