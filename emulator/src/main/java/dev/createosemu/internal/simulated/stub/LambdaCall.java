package dev.createosemu.internal.simulated.stub;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.StubCall;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.wire.BulkOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows a guest process to a test's lambda, in Java's own types. */
final class LambdaCall implements StubCall {
  private final GuestProcess process;
  private final InputStream stdin;
  private final PrintStream stdout;
  private final PrintStream stderr;

  LambdaCall(GuestProcess process) {
    this.process = process;
    this.stdin = process.fds().input(0);
    this.stdout = new PrintStream(process.out(), false, UTF_8);
    this.stderr = new PrintStream(new Stderr(), false, UTF_8);
  }

  static void write(GuestProcess process, String path, byte[] content) {
    process.files().makeDirectories(Paths.parent(Bytes.fromText(path)));
    process.files().write(Bytes.fromText(path), Content.of(content));
  }

  int run(StubCall.Handler handler) {
    try {
      return handler.run(this);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e.toString(), e);
    }
  }

  @Override
  public List<String> args() {
    return process.arguments().stream().skip(1).map(Bytes::toText).toList();
  }

  @Override
  public Map<String, String> env() {
    Map<String, String> env = new LinkedHashMap<>();
    process.environment().forEach((key, value) -> env.put(Bytes.toText(key), Bytes.toText(value)));
    return Collections.unmodifiableMap(env);
  }

  @Override
  public String directory() {
    return Bytes.toText(process.directory());
  }

  @Override
  public InputStream stdin() {
    return stdin;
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
    try {
      Content content = process.files().read(Bytes.fromText(path));
      process.checkSize(content.size());
      return Bytes.toArray(content.head(Integer.MAX_VALUE));
    } catch (OsException e) {
      throw new IOException(path + ": " + e.reason(), e);
    }
  }

  @Override
  public void writeFile(String path, byte[] content) throws IOException {
    try {
      write(process, path, content);
    } catch (OsException e) {
      throw new IOException(path + ": " + e.reason(), e);
    }
  }

  @Override
  public void sleep(Duration duration) {
    process.sleep(duration);
  }

  private final class Stderr extends BulkOutput {
    @Override
    public void write(byte[] bytes, int offset, int length) {
      process.err().print(Bytes.toString(bytes, offset, length));
    }
  }
}
