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
  private static final char REPRINT = 18;
  private static final char KILL_LINE = 21;
  private static final char LITERAL_NEXT = 22;
  private static final char ERASE_WORD = 23;
  private static final char SUSPEND = 26;
  private static final char QUIT = 28;
  private static final char ERASE = 127;

  private final Kernel kernel;
  private final Sink screen;
  private final Side side = new Side();
  private final CanonicalLine line = new CanonicalLine();
  private final StringBuilder unsentEcho = new StringBuilder();

  /** The keys that came outside canonical mode. They are read before any line. */
  private final Deque<Character> keys = new ArrayDeque<>();

  /** Each is what one read returns at most. An empty one is an end of file. */
  private final Deque<String> lines = new ArrayDeque<>();

  private int bytesInLines;
  private int column;
  private int rows;
  private int columns;
  private int foregroundGroup;
  private boolean echo = true;
  private boolean canonical = true;
  private boolean nextIsLiteral;
  private boolean closed;

  public Terminal(Kernel kernel, Sink screen, int rows, int columns) {
    this.kernel = kernel;
    this.screen = screen;
    this.rows = rows;
    this.columns = columns;
  }

  /** Takes keystrokes from the client. */
  public void type(byte[] typed) {
    for (char key : Bytes.toString(typed).toCharArray()) {
      type(key);
    }
    sendEcho();
    kernel.poke();
  }

  public boolean hasRoomForInput() {
    return keys.size() + bytesInLines < Pipe.CAPACITY;
  }

  /** Whether a read would return at once. */
  public boolean hasInput() {
    return !keys.isEmpty() || !lines.isEmpty();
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
    if (!on) {
      lines.forEach(each -> addKeys(each.isEmpty() ? String.valueOf(END_OF_FILE) : each));
      addKeys(line.take());
      dropLines();
    }
  }

  boolean isForeground(GuestProcess process) {
    return process.groupId() == foregroundGroup;
  }

  Handle handle() {
    return side;
  }

  private void type(char key) {
    if (nextIsLiteral) {
      nextIsLiteral = false;
      echo(line.add(key, column));
    } else if (key == INTERRUPT || key == QUIT || key == SUSPEND) {
      keys.clear();
      dropLines();
      echo(CanonicalLine.visible(key));
      sendEcho();
      signalForeground(key == INTERRUPT ? Signal.INT : key == QUIT ? Signal.QUIT : Signal.TSTP);
    } else if (canonical) {
      edit(key);
    } else {
      char passed = key == '\r' ? '\n' : key;
      keys.add(passed);
      echo(CanonicalLine.visible(passed));
    }
  }

  private void edit(char key) {
    switch (key) {
      case END_OF_FILE -> submit(line.take());
      case '\r', '\n' -> {
        submit(line.take() + "\n");
        echo("\n");
      }
      case ERASE -> echo(line.eraseByte());
      case ERASE_WORD -> echo(line.eraseWord());
      case KILL_LINE -> echo(line.eraseAll());
      case REPRINT -> echo(CanonicalLine.visible(key) + line.reprint());
      case LITERAL_NEXT -> {
        nextIsLiteral = true;
        echo("^\b");
      }
      default -> echo(line.add(key, column));
    }
  }

  private void submit(String bytes) {
    lines.add(bytes);
    bytesInLines += bytes.length();
  }

  private void addKeys(String bytes) {
    bytes.chars().forEach(key -> keys.add((char) key));
  }

  private void dropLines() {
    line.take();
    lines.clear();
    bytesInLines = 0;
    nextIsLiteral = false;
  }

  private String takeFromLine(int most) {
    String next = lines.remove();
    int count = Math.min(most, next.length());
    if (count < next.length()) {
      lines.push(next.substring(count));
    }
    bytesInLines -= count;
    return next.substring(0, count);
  }

  /** Keys that were typed ahead at a prompt reach a program in canonical mode line by line. */
  private String takeKeys(int most) {
    var taken = new StringBuilder();
    while (taken.length() < most && !keys.isEmpty()) {
      char key = keys.remove();
      if (canonical && key == END_OF_FILE) {
        break;
      }
      taken.append(key);
      if (canonical && key == '\n') {
        break;
      }
    }
    return taken.toString();
  }

  private void echo(String bytes) {
    if (echo) {
      unsentEcho.append(bytes);
      followCursor(bytes);
    }
  }

  private void sendEcho() {
    if (!unsentEcho.isEmpty()) {
      send(unsentEcho.toString());
      unsentEcho.setLength(0);
    }
  }

  private void show(String bytes) {
    followCursor(bytes);
    send(bytes);
  }

  private void followCursor(String bytes) {
    for (int i = Math.max(0, bytes.lastIndexOf('\n')); i < bytes.length(); i++) {
      column = CanonicalLine.columnAfter(column, bytes.charAt(i));
    }
  }

  private void send(String bytes) {
    if (!closed) {
      screen.accept(Bytes.toArray(bytes.replace("\n", "\r\n")));
    }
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
      String taken = keys.isEmpty() ? takeFromLine(length) : takeKeys(length);
      System.arraycopy(Bytes.toArray(taken), 0, buffer, offset, taken.length());
      return taken.isEmpty() ? -1 : taken.length();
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
      return hasInput();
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
