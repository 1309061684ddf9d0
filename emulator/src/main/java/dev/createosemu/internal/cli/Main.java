package dev.createosemu.internal.cli;

import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.control.read.Documents;
import dev.createosemu.internal.control.read.SettingsReader;
import dev.createosemu.internal.http.EmbeddedEmulator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs one emulator until the process is stopped. */
@Command(
    name = "createos-emulator",
    description = "Serves an in-memory emulator of the CreateOS Sandbox API.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false)
public final class Main implements Callable<Integer> {
  private static final int EXIT_CANNOT_START = 1;
  private static final int EXIT_USAGE = 2;

  private final PrintWriter out;
  private final CountDownLatch stop;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port to listen on; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  private String host = "127.0.0.1";

  @Option(names = "--config", paramLabel = "FILE", description = "Settings, in YAML or JSON.")
  private @Nullable Path config;

  private Main(PrintWriter out, CountDownLatch stop) {
    this.out = out;
    this.stop = stop;
  }

  @SuppressWarnings("DefaultCharset") // The terminal's own encoding is the right one.
  public static void main(String[] args) {
    var out = new PrintWriter(System.out, true);
    var err = new PrintWriter(System.err, true);
    System.exit(run(args, out, err, new CountDownLatch(1)));
  }

  /** Serves until the latch opens, and returns the exit code. Any failure is one line on stderr. */
  static int run(String[] args, PrintWriter out, PrintWriter err, CountDownLatch stop) {
    return new CommandLine(new Main(out, stop))
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, unused) -> fail(err, e, EXIT_USAGE))
        .setExecutionExceptionHandler(
            (e, commandLine, parsed) ->
                fail(err, e, e instanceof UncheckedIOException ? EXIT_CANNOT_START : EXIT_USAGE))
        .execute(args);
  }

  @Override
  public Integer call() throws InterruptedException {
    try (Emulator emulator = EmbeddedEmulator.start(settings(), address())) {
      out.println("listening on " + emulator.baseUri());
      stop.await();
    }
    return 0;
  }

  private Settings settings() {
    Settings standalone = Settings.builder().clockMode(ClockMode.REAL).build();
    if (config == null) {
      return standalone;
    }
    try {
      return SettingsReader.overlay(standalone, Documents.ofFile(Files.readAllBytes(config)));
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(config + ": no such file", e);
    } catch (IOException e) {
      throw new IllegalArgumentException(config + ": cannot be read: " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(config + ": " + e.getMessage(), e);
    }
  }

  private InetSocketAddress address() {
    if (port < 0 || port > 65_535) {
      throw new IllegalArgumentException("--port must be 0 to 65535, but was " + port);
    }
    var address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("--host " + host + " is no address or known name");
    }
    return address;
  }

  private static int fail(PrintWriter err, Exception cause, int exitCode) {
    err.println("createos-emulator: " + String.valueOf(cause.getMessage()).replaceAll("\\R", " "));
    return exitCode;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "createos-emulator " + Main.class.getPackage().getImplementationVersion()
      };
    }
  }
}
