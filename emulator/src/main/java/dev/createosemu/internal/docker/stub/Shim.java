package dev.createosemu.internal.docker.stub;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.Budget;
import dev.createosemu.StubCall;
import dev.createosemu.internal.docker.agent.AgentStream;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.BudgetExceededException;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.wire.BulkInput;
import dev.createosemu.internal.wire.BulkOutput;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A shim's process in the guest, which does what it is told and replies. Every call blocks. */
final class Shim implements StubCall {
  private static final int LONGEST_LINE = 8 << 20;
  private static final int PIECE_BYTES = 65_536;

  private final InputStream in;
  private final OutputStream out;
  private final Message greeting;
  private final long largestFile;
  private final PrintStream stdout = new PrintStream(descriptor(1), false, UTF_8);
  private final PrintStream stderr = new PrintStream(descriptor(2), false, UTF_8);

  /** Thrown through a stub's lambda once its process has been killed. */
  static final class KilledException extends RuntimeException {
    KilledException() {
      super("the command was killed", null, false, false);
    }
  }

  Shim(AgentStream stream, long largestFile) throws IOException {
    this.in = new BufferedInputStream(stream.input());
    this.out = stream.output();
    this.largestFile = largestFile;
    this.greeting = readLine();
  }

  /** Returns what an exec's own shim was started with, or {@code ""} for one that a script ran. */
  String ticket() {
    return greeting.text("ticket");
  }

  /** Returns its own path and its arguments, as byte strings. */
  List<String> words() {
    return greeting.words("words");
  }

  Message order(Message order) {
    try {
      out.write(order.head());
      out.write('\n');
      return readLine().orThrow();
    } catch (IOException e) {
      throw new KilledException();
    }
  }

  void print(int fd, String bytes) {
    order(Message.of("write").with("fd", fd).with("data", bytes));
  }

  void write(String path, byte[] content) {
    order(
        Message.of("write_file")
            .with("path", Bytes.fromText(path))
            .with("data", Bytes.toString(content)));
  }

  @Override
  public List<String> args() {
    return words().stream().skip(1).map(Bytes::toText).toList();
  }

  @Override
  public Map<String, String> env() {
    Map<String, String> env = new LinkedHashMap<>();
    for (String entry : greeting.words("environment")) {
      String[] parts = Bytes.toText(entry).split("=", 2);
      env.put(parts[0], parts.length == 2 ? parts[1] : "");
    }
    return Collections.unmodifiableMap(env);
  }

  @Override
  public String directory() {
    return Bytes.toText(greeting.text("directory"));
  }

  @Override
  public InputStream stdin() {
    return new BulkInput() {
      @Override
      public int read(byte[] buffer, int offset, int length) {
        byte[] got =
            Bytes.toArray(
                order(Message.of("read").with("count", Math.min(length, PIECE_BYTES)))
                    .text("value"));
        int count = Math.min(length, got.length);
        System.arraycopy(got, 0, buffer, offset, count);
        return count == 0 && length > 0 ? -1 : count;
      }
    };
  }

  @Override
  public PrintStream stdout() {
    return stdout;
  }

  @Override
  public PrintStream stderr() {
    return stderr;
  }

  @Override
  public byte[] readFile(String path) throws IOException {
    var content = new StringBuilder();
    try {
      String piece;
      do {
        piece =
            order(
                    Message.of("read_file")
                        .with("path", Bytes.fromText(path))
                        .with("offset", content.length())
                        .with("count", PIECE_BYTES))
                .text("value");
        if (content.append(piece).length() > largestFile) {
          throw new BudgetExceededException(Budget.MEMORY_BYTES, largestFile);
        }
      } while (!piece.isEmpty());
    } catch (OsException e) {
      throw new IOException(path + ": " + e.reason(), e);
    }
    return Bytes.toArray(content.toString());
  }

  @Override
  public void writeFile(String path, byte[] content) throws IOException {
    try {
      write(path, content);
    } catch (OsException e) {
      throw new IOException(path + ": " + e.reason(), e);
    }
  }

  @Override
  public void sleep(Duration duration) {
    order(Message.of("sleep").with("seconds", Micros.toSeconds(Micros.of(duration))));
  }

  private OutputStream descriptor(int fd) {
    return new BulkOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) {
        print(fd, Bytes.toString(bytes, offset, length));
      }
    };
  }

  private Message readLine() throws IOException {
    var line = new ByteArrayOutputStream();
    for (int next; (next = in.read()) != '\n'; line.write(next)) {
      if (next < 0 || line.size() > LONGEST_LINE) {
        throw new EOFException();
      }
    }
    return Message.parse(line.toByteArray(), new byte[0]);
  }
}
