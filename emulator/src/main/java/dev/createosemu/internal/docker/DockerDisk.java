package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.engine.Belongings;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.StockImage;
import org.jspecify.annotations.Nullable;

/**
 * An image on the engine.
 *
 * @param ownBytes what it adds to the guest image at its bottom
 * @param standsFor null once it is a copy of some machine's files
 */
record DockerDisk(
    Belongings.Held image, long sizeBytes, long ownBytes, @Nullable StockImage standsFor)
    implements DiskImage {
  /** Makes the directories that the service's image has, since a user's own may lack them. */
  void furnish(GuestFiles files) {
    if (standsFor == null) {
      return;
    }
    files.makeDirectories("/root/.ssh");
    files.changeMode("/root/.ssh", 0700);
    files.makeDirectories("/etc/createos/post-resume.d");
    if (standsFor != StockImage.DESKTOP) {
      files.makeDirectories("/etc/createos/pre-pause.d");
    }
    if (standsFor == StockImage.DEVBOX || standsFor == StockImage.NODE) {
      files.makeDirectories("/workspace");
    }
  }

  DockerDisk retain() {
    image.retain();
    return this;
  }

  @Override
  public void release() {
    Engine.THREADS.execute(image::release);
  }
}
