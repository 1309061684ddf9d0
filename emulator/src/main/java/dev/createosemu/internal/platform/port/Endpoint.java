package dev.createosemu.internal.platform.port;

/** The inside end of a {@link Channel}. Nothing here blocks, and all runs inside the world. */
interface Endpoint {
  /** Whether there are bytes to take, or never will be. */
  boolean isReadable();

  /** Moves bytes out, and returns how many; 0 means the end. */
  int take(byte[] buffer, int offset, int length);

  boolean isWritable();

  /** Returns false if the connection must close. */
  boolean put(byte[] bytes);

  void close();
}
