package dev.createosemu.internal.machine;

/** Where a job's output goes, outside the machine. */
public interface Sink {
  /** The most that the service's agent reads from a process at once. */
  int LARGEST_PIECE = 32_768;

  /** Takes what one write produced. The array is the sink's to keep. */
  void accept(byte[] bytes);

  /** Whether writers may go on. When this turns true again, call {@link Machine#wake}. */
  default boolean hasRoom() {
    return true;
  }

  /** Called once, when no process holds the stream any more. */
  void close();
}
