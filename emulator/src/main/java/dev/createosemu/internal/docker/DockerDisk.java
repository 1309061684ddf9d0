package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.engine.Belongings;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.machine.DiskImage;

/**
 * An image on the engine.
 *
 * @param ownBytes what it adds to the guest image at its bottom
 */
record DockerDisk(Belongings.Held image, long sizeBytes, long ownBytes) implements DiskImage {
  DockerDisk retain() {
    image.retain();
    return this;
  }

  @Override
  public void release() {
    Engine.THREADS.execute(image::release);
  }
}
