package dev.createosemu.internal.machine;

/** The outside end of a byte stream into a machine. Nothing here blocks. */
public interface Endpoint {
  /** Whether there are bytes to take, or never will be. */
  boolean isReadable();

  /** Moves bytes out, and returns how many; 0 means the end. */
  int take(byte[] buffer, int offset, int length);

  boolean isWritable();

  /** Returns false if the connection must close. */
  boolean put(byte[] bytes);

  void close();
}
