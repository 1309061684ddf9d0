package dev.createosemu.internal.cli;

import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import dev.createosemu.internal.http.EmbeddedEmulator;
import dev.createosemu.internal.http.ListenOptions;
import dev.createosemu.internal.http.server.SharedServer;
import dev.createosemu.internal.http.state.StateKeeper;
import dev.createosemu.internal.text.Nearest;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one emulator until the process is stopped. */
@Command(
    name = "createos-emulator",
    description = "Serves an in-memory emulator of the CreateOS Sandbox API.",
    footer = {
      "",
      "Each option also has a variable, such as CREATEOS_EMULATOR_CLOCK_START for --clock-start. An"
          + " option wins over its variable, and both win over the config file."
    },
    versionProvider = Main.Version.class,
    sortOptions = false)
public final class Main implements Callable<Integer> {
  private static final int EXIT_CANNOT_START = 1;
  private static final int EXIT_USAGE = 2;

  @Mixin private final ServerOptions server = new ServerOptions();
  @Mixin private final SettingOptions settings = new SettingOptions();
  @Mixin private final StateOptions state = new StateOptions();

  @Option(
      names = "--stop-with",
      paramLabel = "PID",
      description = "Stops when that process ends, even if it is killed.")
  private @Nullable Long owner;

  // Picocli's own pair needs its interpolation, which would also rewrite a token with ${ in it.
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Shows the version.")
  boolean version;

  private final PrintWriter out;
  private final PrintWriter err;
  private final CountDownLatch stop;

  private Main(PrintWriter out, PrintWriter err, CountDownLatch stop) {
    this.out = out;
    this.err = err;
    this.stop = stop;
  }

  @SuppressWarnings("DefaultCharset") // The terminal's own encoding is the right one.
  public static void main(String[] args) {
    leaveOutLocaleData();
    MemoryWatch.start();
    SharedServer.startEarly();
    ClassArchive.renewIfRefused();
    var out = new PrintWriter(System.out, true);
    var err = new PrintWriter(System.err, true);
    var stop = new CountDownLatch(1);
    Thread serving = Thread.currentThread();
    var exitCode = new AtomicInteger();
    var onSignal = new Thread(() -> stopCleanly(stop, serving, exitCode));
    Runtime.getRuntime().addShutdownHook(onSignal);
    exitCode.set(run(args, System.getenv(), out, err, stop));
    if (stop.getCount() > 0) {
      Runtime.getRuntime().removeShutdownHook(onSignal);
      System.exit(exitCode.get());
    }
  }

  /**
   * Jetty lists every locale as it starts, which takes a fifth of a quick start. This leaves the
   * JDK only its English fallback, and nothing here speaks another language.
   */
  static void leaveOutLocaleData() {
    System.getProperties().putIfAbsent("java.locale.providers", "SPI");
  }

  /** Serves until the latch opens, and returns the exit code. Any failure is one line on stderr. */
  static int run(
      String[] args,
      Map<String, String> environment,
      PrintWriter out,
      PrintWriter err,
      CountDownLatch stop) {
    var variables = new Variables(environment);
    var commandLine = new CommandLine(new Main(out, err, stop));
    return commandLine
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setDefaultValueProvider(variables)
        .setParameterExceptionHandler(
            (e, unused) ->
                fail(err, variables.explain(e.getMessage() + hint(e), List.of(args)), EXIT_USAGE))
        .setExecutionExceptionHandler(
            (e, unused, parsed) ->
                fail(
                    err,
                    variables.explain(String.valueOf(e.getMessage()), List.of(args)),
                    e instanceof UncheckedIOException || e instanceof IllegalStateException
                        ? EXIT_CANNOT_START
                        : EXIT_USAGE))
        .execute(args);
  }

  @Override
  public Integer call() throws InterruptedException {
    ListenOptions listening = server.listening(out::println, this::logGap);
    if (state.toRemove != null) {
      StateKeeper.remove(state.toRemove);
      out.println("removed the state in " + state.toRemove);
      return 0;
    }
    if (owner != null) {
      stopWith(owner);
    }
    Settings startUp = settings.settings();
    try (StateKeeper keeper =
            state.folder == null
                ? null
                : StateKeeper.open(
                    state.folder, startUp, notice -> err.println("createos-emulator: " + notice));
        Emulator emulator = EmbeddedEmulator.start(startUp, listening, keeper)) {
      if (!listening.isLoopback() && listening.controlToken().isEmpty()) {
        err.println(
            "createos-emulator: warning: anyone who can reach this port can use the control API;"
                + " set --control-token");
      }
      out.print(Greeting.of(emulator, listening, state.folder));
      out.flush();
      stop.await();
    }
    return 0;
  }

  private static void stopWith(long pid) {
    ProcessHandle process =
        ProcessHandle.of(pid)
            .orElseThrow(() -> new IllegalArgumentException("--stop-with: no process " + pid));
    // As a signal does, so that a start which is still building an image ends too.
    ProcessWatch.start(process, () -> System.exit(0));
  }

  private void logGap(String gap) {
    err.println(
        "createos-emulator: not emulated: " + gap.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
  }

  /** Being told to stop is no failure, though the JVM would exit with 128 plus the signal. */
  private static void stopCleanly(CountDownLatch stop, Thread serving, AtomicInteger exitCode) {
    stop.countDown();
    try {
      // Long enough to remove containers and images.
      serving.join(60_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(exitCode.get());
  }

  private static String hint(ParameterException cause) {
    if (cause instanceof UnmatchedArgumentException unknown && !unknown.getUnmatched().isEmpty()) {
      List<String> names =
          List.copyOf(cause.getCommandLine().getCommandSpec().optionsMap().keySet());
      return Nearest.hint(unknown.getUnmatched().get(0).split("=", 2)[0], names);
    }
    return "";
  }

  private static int fail(PrintWriter err, String message, int exitCode) {
    err.println("createos-emulator: " + message.replaceAll("\\R", " "));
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
