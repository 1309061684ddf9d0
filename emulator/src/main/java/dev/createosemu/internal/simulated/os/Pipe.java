package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.ByteQueue;
import dev.createosemu.internal.resources.Meter;
import org.jspecify.annotations.Nullable;

/** Bytes on their way from writers to readers. Either end may be outside the machine. */
public final class Pipe {
  static final int CAPACITY = 65_536;

  private final ByteQueue content = new ByteQueue();
  private final Runnable onChange;
  private final @Nullable Crossing crossing;

  private int readers;
  private int writers;
  private long opens;

  /**
   * Makes a pipe with no open end.
   *
   * @param onChange pokes each machine that has an end
   */
  public Pipe(Runnable onChange) {
    this(onChange, null);
  }

  private Pipe(Runnable onChange, @Nullable Crossing crossing) {
    this.onChange = onChange;
    this.crossing = crossing;
  }

  /** The meters of two machines whose network a pipe runs over. */
  private record Crossing(Meter sender, Meter receiver) {}

  /** Returns one direction of a connection, which is metered unless it stays inside a machine. */
  static Pipe between(Kernel sender, Kernel receiver) {
    if (sender.equals(receiver)) {
      return new Pipe(sender::poke);
    }
    Runnable pokeBoth =
        () -> {
          sender.poke();
          receiver.poke();
        };
    return new Pipe(pokeBoth, new Crossing(sender.cgroup().meter(), receiver.cgroup().meter()));
  }

  public void openWriter() {
    writers++;
    opens++;
    onChange.run();
  }

  public void closeWriter() {
    writers--;
    onChange.run();
  }

  public void openReader() {
    readers++;
    opens++;
    onChange.run();
  }

  public void closeReader() {
    if (--readers == 0 && writers > 0) {
      content.clear();
    }
    onChange.run();
  }

  /** Adds bytes, room or not. The array is the pipe's to keep. */
  public void put(byte[] bytes) {
    if (bytes.length > 0) {
      content.put(bytes);
      if (crossing != null) {
        crossing.sender.send(bytes.length);
        crossing.receiver.receive(bytes.length);
      }
      onChange.run();
    }
  }

  /** Moves out what is there, up to the length, and returns how much that was. */
  public int take(byte[] buffer, int offset, int length) {
    int count = content.take(buffer, offset, length);
    onChange.run();
    return count;
  }

  /** Whether there is data to take, or never will be. */
  public boolean isReadable() {
    return content.size() > 0 || writers == 0;
  }

  /** Whether there is room to put, or nobody is left to read. */
  public boolean isWritable() {
    boolean isStalled = crossing != null && crossing.sender.isCapped();
    return (content.size() < CAPACITY && !isStalled) || readers == 0;
  }

  public boolean isOverfull() {
    return content.size() > CAPACITY && readers > 0;
  }

  public boolean hasReader() {
    return readers > 0;
  }

  public boolean hasWriter() {
    return writers > 0;
  }

  long size() {
    return content.size();
  }

  /** Returns how often an end was opened, which lets the opener of a FIFO see a brief visit. */
  long opens() {
    return opens;
  }
}
