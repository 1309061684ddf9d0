package dev.createosemu.internal.simulated;

import static java.util.stream.Collectors.toMap;

import dev.createosemu.Budget;
import dev.createosemu.ClockMode;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Reachability;
import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.resources.Allocation;
import dev.createosemu.internal.resources.ByteCount;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.simulated.commands.net.http.Request;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.StorageBudget;
import dev.createosemu.internal.simulated.image.Boot;
import dev.createosemu.internal.simulated.image.Catalog;
import dev.createosemu.internal.simulated.os.Executables;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.KernelConfig;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.Pipe;
import dev.createosemu.internal.simulated.os.ProcessTree;
import dev.createosemu.internal.simulated.os.Stdio;
import dev.createosemu.internal.simulated.os.Terminal;
import dev.createosemu.internal.simulated.os.WorkingMemory;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.time.WorldClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One devbox machine (1 vCPU, 1 GiB, a 10 GiB disk) on a manual clock, with no platform around it.
 * It also has the emulated tools that only other images have.
 */
public final class TestGuest implements AutoCloseable {
  public static final String WORK_DIRECTORY = "/tmp/work";
  public static final Instant START = Instant.parse("2026-06-28T12:00:00Z");

  private static final Duration TICK = Duration.ofMillis(50);
  private static final Duration PATIENCE = Duration.ofHours(2);
  private static final int STILL_RUNNING = -1;
  private static final int MOST_OUTPUT_KEPT = 8 << 20;

  private final WorldClock clock = new WorldClock(ClockMode.MANUAL, START);
  private final List<String> gaps = new ArrayList<>();
  private final Kernel kernel;

  public TestGuest() {
    this(Map.of());
  }

  public TestGuest(Map<Budget, Long> budgets) {
    this(StockImage.DEVBOX, budgets);
    Map<String, Content> tools =
        Stream.of("column", "xxd").collect(toMap(name -> name, Executables::binary));
    clock.run(() -> kernel.fileSystem().asRoot().stat("/usr/bin").node().addFiles(tools, 0755));
  }

  /** A machine of this image, with nothing added. */
  public TestGuest(StockImage image) {
    this(image, Map.of());
  }

  private TestGuest(StockImage image, Map<Budget, Long> budgets) {
    var config =
        new KernelConfig(
            clock.scheduler(),
            true,
            new Catalog(),
            new Stubs(gaps::add, new LiveBudget(new ByteCount(Long.MAX_VALUE)), new Secrets(0)),
            budget -> budgets.getOrDefault(budget, budget.defaultValue()),
            new StorageBudget(new ByteCount(budgets.getOrDefault(Budget.STORED_BYTES, 256L << 20))),
            new WorkingMemory(new MemoryLedger(), new ByteCount(256L << 20)),
            "6.12.95");
    var meter = new Meter(clock.scheduler(), 5L << 30);
    var allocation = new Allocation(1, 1L << 30);
    kernel =
        new Boot(
                config,
                new MachineSpec(image, "test-box", 1, allocation, 10L << 30, meter, 1, true),
                new Offline())
            .freshOn(Boot.filesOf(image));
    clock.run(
        () -> {
          kernel.fileSystem().asRoot().makeDirectories(WORK_DIRECTORY);
          kernel.resume();
        });
  }

  /** Output is byte strings. The exit code is 128 plus the number after a signal. */
  public record Result(String stdout, String stderr, int exitCode, Duration elapsed) {}

  public Result bash(String script) {
    return run("bash", "-c", script);
  }

  /** Runs a command in the work directory, moving the clock until its output is closed. */
  public Result run(String... command) {
    return runWithInput("", command);
  }

  public Result runWithInput(String stdin, String... command) {
    Result result = runForAtMost(PATIENCE, stdin, command);
    if (result.exitCode == STILL_RUNNING) {
      throw new AssertionError("still running: " + result);
    }
    return result;
  }

  public Result runForAtMost(Duration limit, String stdin, String... command) {
    var out = new Captured();
    var err = new Captured();
    var in = new Pipe(kernel::poke);
    in.put(Bytes.toArray(stdin));
    ProcessTree tree = clock.call(() -> kernel.launch(launch(command), Stdio.of(in, out, err)));
    Duration elapsed = Duration.ZERO;
    while (!(tree.leader().hasEnded() && out.closed && err.closed)) {
      if (elapsed.compareTo(limit) > 0) {
        return new Result(out.text.toString(), err.text.toString(), STILL_RUNNING, elapsed);
      }
      clock.advance(TICK);
      elapsed = elapsed.plus(TICK);
    }
    int code = tree.leader().exitStatus().code();
    return new Result(out.text.toString(), err.text.toString(), code, elapsed);
  }

  public Session openTerminal(String... command) {
    var screen = new Captured();
    var terminal = new Terminal(kernel, screen, 24, 80);
    ProcessTree tree = clock.call(() -> kernel.launch(launch(command), Stdio.of(terminal)));
    return new Session(terminal, screen, tree);
  }

  /** Writes a file, with a path relative to the work directory. */
  public void write(String path, String bytes) {
    inside(
        guest -> {
          String absolute = Paths.join(WORK_DIRECTORY, path);
          guest.fileSystem().asRoot().makeDirectories(Paths.parent(absolute));
          guest.fileSystem().asRoot().write(absolute, Content.of(bytes));
          guest.poke();
          return absolute;
        });
  }

  /** Returns what has been reported as not emulated. */
  public List<String> gaps() {
    return List.copyOf(gaps);
  }

  public void advance(Duration span) {
    clock.advance(span);
  }

  public <T> T inside(Function<Kernel, T> action) {
    return clock.call(() -> action.apply(kernel));
  }

  @Override
  public void close() {
    clock.end(kernel::destroy);
  }

  private static Launch launch(String... command) {
    return Launch.of(List.of(command).stream().map(Bytes::fromText).toList())
        .environment(Agent.ENVIRONMENT)
        .directory(WORK_DIRECTORY);
  }

  /** A command on a terminal. */
  public final class Session {
    private final Terminal terminal;
    private final Captured screen;
    private final ProcessTree tree;

    private Session(Terminal terminal, Captured screen, ProcessTree tree) {
      this.terminal = terminal;
      this.screen = screen;
      this.tree = tree;
    }

    /** Types keys, and returns what has appeared since the last call. */
    public String type(String keys) {
      clock.run(() -> terminal.type(Bytes.toArray(keys)));
      String shown = screen.text.toString();
      screen.text.setLength(0);
      return shown;
    }

    public ProcessTree tree() {
      return tree;
    }
  }

  private static final class Captured implements Sink {
    final StringBuilder text = new StringBuilder();
    boolean closed;

    @Override
    public void accept(byte[] bytes) {
      if (text.length() < MOST_OUTPUT_KEPT) {
        text.append(Bytes.toString(bytes));
      }
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private static final class Offline implements Hypervisor {
    @Override
    public void request(Request request) {
      throw new AssertionError("no platform to " + request);
    }

    @Override
    public void lost() {
      throw new AssertionError("the machine died");
    }

    @Override
    public String address() {
      return "10.0.0.2";
    }

    @Override
    public Reachability reach(String host, int port, String serverName) {
      return Reachability.REFUSED;
    }
  }
}
