package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.FileSystem;
import dev.createosemu.internal.simulated.fs.Mount;
import dev.createosemu.internal.simulated.fs.Volume;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.KernelConfig;

/** A volume of its own, which kernels mount. */
final class SimulatedFolder implements SharedFolder {
  /** What S3 mounts report, as a bucket has no size. */
  private static final long BUCKET_BYTES = 1L << 50;

  private static final long SCRATCH_BYTES = 20L << 30;

  private final Volume volume;
  private final String name;
  private final SharedFolder.Kind kind;

  SimulatedFolder(KernelConfig config, Volume.Image files, SharedFolder.Kind kind, String name) {
    long capacity = kind == SharedFolder.Kind.BUCKET ? BUCKET_BYTES : SCRATCH_BYTES;
    this.volume = new Volume(files, capacity, config.scheduler()::nowMicros, config.storage());
    if (kind == SharedFolder.Kind.BUCKET) {
      volume.makeBucket();
    }
    this.name = name;
    this.kind = kind;
  }

  @Override
  public SavedFiles save(SaveMode mode) {
    return new SavedVolumes.OfFolder(volume.image(), kind, name);
  }

  @Override
  public void discard() {
    volume.discard();
  }

  Mounted mountIn(Kernel kernel, String path, String subPath) {
    FileAccess outer = kernel.fileSystem().asRoot();
    FileAccess inner = new FileSystem(volume).asRoot();
    outer.makeDirectories(path);
    inner.makeDirectories("/" + subPath);
    String type = kind == SharedFolder.Kind.BUCKET ? Mount.BUCKET : "tmpfs";
    var mount = new Mount(outer.realPath(path), inner.stat("/" + subPath).node(), name, type);
    Runnable wake = kernel::poke;
    // Held, so that the folder lasts even if another mount of the bucket removes it.
    mount.root().retain();
    kernel.fileSystem().mount(mount);
    volume.watch(wake);
    wake.run();
    return () -> {
      kernel.fileSystem().unmount(mount);
      volume.unwatch(wake);
      mount.root().release();
      wake.run();
    };
  }
}
