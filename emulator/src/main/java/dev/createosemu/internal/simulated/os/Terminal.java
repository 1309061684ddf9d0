package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayDeque;
import java.util.Deque;

/** A pseudo-terminal: Linux's line discipline between a client outside and the processes inside. */
public final class Terminal {
  private static final char INTERRUPT = 3;
  private static final char END_OF_FILE = 4;
  private static final char KILL_LINE = 21;
  private static final char SUSPEND = 26;
  private static final char QUIT = 28;
  private static final char ERASE = 127;
  private static final String RUB_OUT = "\b \b";
  private static final int LONGEST_LINE = 4095;

  private final Kernel kernel;
  private final Sink screen;
  private final Side side = new Side();
  private final StringBuilder line = new StringBuilder();

  /** Each is what one read returns at most. An empty one is an end of file. */
  private final Deque<String> readable = new ArrayDeque<>();

  private int readableBytes;
  private int rows;
  private int columns;
  private int foregroundGroup;
  private boolean echo = true;
  private boolean canonical = true;
  private boolean closed;

  public Terminal(Kernel kernel, Sink screen, int rows, int columns) {
    this.kernel = kernel;
    this.screen = screen;
    this.rows = rows;
    this.columns = columns;
  }

  /** Takes keystrokes from the client. */
  public void type(byte[] keys) {
    var echoed = new StringBuilder();
    for (char key : Bytes.toString(keys).toCharArray()) {
      type(key == '\r' ? '\n' : key, echoed);
    }
    if (echo && !echoed.isEmpty()) {
      show(echoed.toString());
    }
    kernel.poke();
  }

  public boolean hasRoomForInput() {
    return readableBytes < Pipe.CAPACITY;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public void resize(int newRows, int newColumns) {
    rows = newRows;
    columns = newColumns;
    signalForeground(Signal.WINCH);
  }

  public int foregroundGroup() {
    return foregroundGroup;
  }

  public void setForeground(int groupId) {
    foregroundGroup = groupId;
  }

  public void signalForeground(Signal signal) {
    kernel.group(foregroundGroup).forEach(process -> process.signal(signal));
  }

  public boolean echoes() {
    return echo;
  }

  public void setEcho(boolean on) {
    echo = on;
  }

  public boolean isCanonical() {
    return canonical;
  }

  /** Turns line editing on or off. Without it, each key can be read as it is typed. */
  public void setCanonical(boolean on) {
    canonical = on;
    if (!on && !line.isEmpty()) {
      submitLine();
    }
  }

  boolean isForeground(GuestProcess process) {
    return process.groupId() == foregroundGroup;
  }

  Handle handle() {
    return side;
  }

  private void type(char key, StringBuilder echoed) {
    if (key == INTERRUPT || key == QUIT || key == SUSPEND) {
      line.setLength(0);
      readable.clear();
      readableBytes = 0;
      if (echo) {
        show(echoed + visible(key));
      }
      echoed.setLength(0);
      signalForeground(key == INTERRUPT ? Signal.INT : key == QUIT ? Signal.QUIT : Signal.TSTP);
    } else if (canonical && key == END_OF_FILE) {
      submitLine();
    } else if (canonical && (key == ERASE || key == KILL_LINE)) {
      int erased = key == ERASE ? Math.min(1, line.length()) : line.length();
      line.setLength(line.length() - erased);
      echoed.append(RUB_OUT.repeat(erased));
    } else if (key == '\n' || line.length() < LONGEST_LINE) {
      line.append(key);
      echoed.append(visible(key));
      if (key == '\n' || !canonical) {
        submitLine();
      }
    }
  }

  private void submitLine() {
    readable.add(line.toString());
    readableBytes += line.length();
    line.setLength(0);
  }

  private void show(String bytes) {
    if (!closed) {
      screen.accept(Bytes.toArray(bytes.replace("\n", "\r\n")));
    }
  }

  private static String visible(char key) {
    return key < ' ' && key != '\n' && key != '\t' ? "^" + (char) (key + '@') : String.valueOf(key);
  }

  /** The side that processes hold. */
  final class Side extends Handle {
    /** Leaves room for every byte to be a newline within the agent's largest read. */
    private static final int LARGEST_PIECE = 16_384;

    Terminal terminal() {
      return Terminal.this;
    }

    @Override
    int read(GuestProcess process, byte[] buffer, int offset, int length) {
      process.await(() -> isReadable() && isForeground(process));
      String next = readable.remove();
      int count = Math.min(length, next.length());
      System.arraycopy(Bytes.toArray(next.substring(0, count)), 0, buffer, offset, count);
      if (count < next.length()) {
        readable.push(next.substring(count));
      }
      readableBytes -= count;
      return count == 0 ? -1 : count;
    }

    @Override
    void write(GuestProcess process, byte[] buffer, int offset, int length) {
      for (int done = 0; done < length; done += LARGEST_PIECE) {
        int count = Math.min(LARGEST_PIECE, length - done);
        process.spend(SinkHandle.NANOS_PER_BYTE * count);
        process.await(screen::hasRoom);
        show(Bytes.toString(buffer, offset + done, count));
      }
    }

    @Override
    boolean isReadable() {
      return !readable.isEmpty();
    }

    @Override
    void force(byte[] message) {
      show(Bytes.toString(message));
    }

    @Override
    void closed() {
      if (!closed) {
        closed = true;
        screen.close();
      }
    }
  }
}
