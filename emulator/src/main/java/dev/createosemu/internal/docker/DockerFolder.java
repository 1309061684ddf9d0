package dev.createosemu.internal.docker;

import dev.createosemu.internal.machine.SharedFolder;

/** A directory at the same path in every container that can mount it. */
record DockerFolder(String path) implements SharedFolder {
  @Override
  public void discard() {
    // Only scratch folders are, and those lie in the /run of a build that is about to end.
  }
}
