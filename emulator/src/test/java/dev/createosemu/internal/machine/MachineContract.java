package dev.createosemu.internal.machine;

import static dev.createosemu.testing.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.ClockMode;
import dev.createosemu.CommandStub;
import dev.createosemu.Settings;
import dev.createosemu.StubResponse;
import dev.createosemu.internal.control.stub.Stubs;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.resources.Allocation;
import dev.createosemu.internal.resources.ByteCount;
import dev.createosemu.internal.resources.MemoryLedger;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.time.DisconnectWatcher;
import dev.createosemu.internal.time.Topic;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jetty.server.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every back end must do. It waits only for events, so time inside may be real or not. */
public abstract class MachineContract {
  private final WorldClock clock = new WorldClock(ClockMode.REAL, Instant.now());
  private final Stubs stubs =
      new Stubs(gap -> {}, new LiveBudget(new ByteCount(Long.MAX_VALUE)), new Secrets(0));
  private final Host host = new Host();
  private final List<Machine> machines = new ArrayList<>();
  private Backend backend;
  private Machine machine;

  protected abstract Backend backendFor(Backend.Context context);

  protected Settings settings() {
    return Settings.defaults();
  }

  @BeforeEach
  void bootOne() {
    backend =
        backendFor(
            new Backend.Context(
                clock,
                settings(),
                stubs,
                new MemoryLedger(),
                new Secrets(0),
                "6.12.95",
                unused -> Optional.empty()));
    machine = running(() -> backend.boot(spec("first"), backend.stock(StockImage.DEVBOX), host));
  }

  @AfterEach
  void endTheWorld() {
    clock.end(() -> machines.forEach(Machine::destroy));
    backend.close();
  }

  @Test
  void jobGetsItsArgumentsVariablesDirectoryUserAndInput() {
    var spec =
        new JobSpec(
            List.of(
                "sh",
                "-c",
                "echo $1 $A $PWD $(id -u):$(id -g) $(hostname); cat >&2; exit 3",
                "-",
                "\377"),
            Agent.PATH,
            Map.of("A", "b", "PATH", Agent.PATH),
            "/tmp",
            new Identity(7, 8));
    Run run = new Run(machine, spec, false).write("in");
    clock.run(run.job::closeInput);

    assertThat(run.end()).isEqualTo(ExitStatus.of(3));
    assertThat(List.of(run.out.text(), run.err.text()))
        .containsExactly("\377 b /tmp 7:8 first\n", "in");
    assertThat(clock.call(machine.commandLog()::runs).get(0).exitCode()).hasValue(3);
  }

  @Test
  void programThatCannotStartFailsWithItsError() {
    files(machine, files -> write(files, "/text", "echo no"));

    assertThat(errnoOf(() -> new Run(machine, JobSpec.of(List.of("nosuch"), Map.of()), false)))
        .isEqualTo(Errno.ENOENT);
    assertThat(errnoOf(() -> new Run(machine, JobSpec.of(List.of("/text"), Map.of()), false)))
        .isEqualTo(Errno.EACCES);
    assertThat(errnoOf(() -> new Run(machine, sh("true").in("/nowhere"), false)))
        .isEqualTo(Errno.ENOENT);
  }

  @Test
  void jobOutlivesItsLeaderUntilItsLastProcessIsSignalled() {
    Run run =
        new Run(machine, sh("(setsid sleep 999 &); read x; kill -TERM $$"), false).write("\n");

    until(() -> run.job.exitStatus() != null);
    assertThat(clock.call(run.job::exitStatus)).isEqualTo(ExitStatus.killedBy(Signal.TERM));
    assertThat(clock.call(() -> run.job.hasEnded() || run.out.closed)).isFalse();

    clock.run(() -> run.job.signalAll(Signal.KILL));
    run.end();
  }

  @Test
  void fullSinkHoldsAWriterBackUntilTheMachineIsWoken() {
    Run run = new Run(machine, sh("read x; head -c 5000000 /dev/zero"), false);
    clock.run(() -> run.out.room = 1000);
    run.write("\n");
    until(() -> !run.out.hasRoom());
    assertThat(stdout(machine, "echo others go on")).isEqualTo("others go on\n");
    assertThat(clock.call(run.out.bytes::size)).isLessThan(1_000_000);

    clock.run(
        () -> {
          run.out.room = Integer.MAX_VALUE;
          machine.wake();
        });
    run.end();
    assertThat(run.out.bytes.size()).isEqualTo(5_000_000);
  }

  @Test
  void terminalEchoesHasASizeAndTurnsControlCIntoASignal() {
    Run run = new Run(machine, sh("read x; stty size; exec cat"), true);
    clock.run(() -> run.job.resizeTerminal(30, 100));
    run.write("go\n");
    until(() -> run.out.text().equals("go\r\n30 100\r\n"));
    until(() -> run.job.foreground().arguments().equals(List.of("cat")));

    assertThat(run.write("\3").end()).isEqualTo(ExitStatus.killedBy(Signal.INT));
  }

  @Test
  void pauseKeepsProcessesAndLeavesTheFilesUsable() {
    Run run = new Run(machine, sh("read x; echo $x >/got"), false);
    clock.run(machine::pause);
    run.write("later\n");
    assertThat(found(machine, files -> files.stat("/got") == null)).isEqualTo(true);

    clock.run(machine::resume);
    run.end();
    assertThat(stdout(machine, "cat /got")).isEqualTo("later\n");
  }

  @Test
  void filesAreWrittenInPiecesAndAnAbandonedOneIsRemoved() {
    files(
        machine,
        files -> {
          files.makeDirectories("/a/b");
          for (String name : List.of("kept", "dropped")) {
            GuestFiles.Writer writer = files.create("/a/b/" + name);
            writer.append(new byte[] {'x', 'y', '?'}, 2);
            writer.append(new byte[] {'z'}, 1);
            writer.close(name.equals("kept"));
          }
          return true;
        });
    stdout(machine, "ln -s b /a/link");

    assertThat(
            found(
                machine,
                files ->
                    List.of(
                        files.list("/a/link"),
                        files.isSymlink("/a/link"),
                        files.realPath("/a/link"),
                        files.stat("/a/b/kept"),
                        Bytes.toString(files.read("/a/b/kept", 9)))))
        .isEqualTo(
            List.of(
                List.of("kept"),
                true,
                "/a/b",
                new GuestFiles.Info(FileType.REGULAR, 0644, 3),
                "xyz"));
    assertThat(errnoOf(() -> files(machine, files -> files.open("/a")))).isEqualTo(Errno.EISDIR);
  }

  @Test
  void jobThatOutgrowsTheDiskDoesNotPassAndRemovingAFileMakesRoom() {
    clock.run(() -> machine.resizeDisk(machine.usedDiskBytes() + (5 << 20)));

    assertThat(passes("yes | head -c 3000000 >/a && cp /a /b")).isFalse();
    stdout(machine, "rm /a");
    assertThat(stdout(machine, "echo room >/c; cat /c")).isEqualTo("room\n");
  }

  @Test
  void savedFolderKeepsTheRoomOfWhatHasGoneUntilItIsReleased() {
    clock.run(() -> machine.resizeDisk(machine.usedDiskBytes() + (5 << 20)));
    stdout(machine, "mkdir /w; yes | head -c 3000000 >/w/a");
    List<SavedFolder> saved =
        List.of(
            files(machine, files -> files.save("/w")), files(machine, files -> files.save("/w")));
    assertThat(passes("mv /w/a /w/moved; yes | head -c 1000000 >/b")).isTrue();

    assertThat(passes("rm /w/moved; yes n | head -c 3000000 >/w/a")).isFalse();

    clock.run(() -> saved.forEach(each -> each.releaseIn(machine)));
    assertThat(passes("yes n | head -c 3000000 >/w/a")).isTrue();
  }

  @Test
  void savedFolderComesBackExactlyAlsoInACopy() {
    stdout(machine, "mkdir -p /w/d; echo one >/w/d/f; chmod 600 /w/d/f; ln -s d /w/l");
    SavedFolder saved = files(machine, files -> files.save("/w"));
    stdout(machine, "rm /w/l; echo two >/w/d/f; ln /w/d/f /w/hard; mkfifo /w/p");
    assertThat(found(machine, files -> files.survey("/w")))
        .isEqualTo(new GuestFiles.Survey(false, false, true, true));

    Machine copy = running(() -> machine.copy(spec("second"), host, false));
    files(
        copy,
        files -> {
          files.restore("/w", saved);
          return true;
        });

    assertThat(stdout(copy, "ls /w; cat /w/l/f; stat -c %a /w/d/f; hostname"))
        .isEqualTo("d\nl\none\n600\nsecond\n");
    assertThat(stdout(machine, "cat /w/d/f")).isEqualTo("two\n");
  }

  @Test
  void savedDiskBootsOtherMachinesAfterItsOwnIsGone() {
    stdout(machine, "echo built >/built");
    DiskImage disk = clock.complete(machine::saveDisk);
    clock.run(machine::destroy);

    Machine booted = running(() -> backend.boot(spec("second"), disk, host));
    clock.run(disk::release);

    assertThat(stdout(booted, "cat /built")).isEqualTo("built\n");
    assertThat(disk.sizeBytes()).isPositive();
  }

  @Test
  void folderIsSharedWhileItIsMounted() {
    Machine other =
        running(() -> backend.boot(spec("second"), backend.stock(StockImage.DEVBOX), host));
    SharedFolder folder = clock.call(() -> backend.newFolder(SharedFolder.Kind.BUCKET, "b"));
    stdout(machine, "mkdir -p /mnt/a; touch /mnt/a/beneath");
    SharedFolder.Mounted mounted = clock.complete(() -> machine.mount("/mnt/a", folder, "sub"));
    clock.complete(() -> other.mount("/data", folder, ""));

    assertThat(stdout(machine, "echo shared >/mnt/a/f; ls /mnt/a/")).isEqualTo("f\n");
    assertThat(stdout(other, "cat /data/sub/f")).isEqualTo("shared\n");
    assertThat(
            found(
                machine,
                files -> !files.isSymlink("/mnt/a") && files.survey("/mnt").crossesMount()))
        .isEqualTo(true);
    clock.run(mounted::unmount);
    assertThat(stdout(machine, "ls /mnt/a/")).isEqualTo("beneath\n");
  }

  @Test
  void stubAnswersForAProgramAndItsPortCanBeReached() {
    assertThat(clock.complete(() -> machine.connect(8000))).isEmpty();
    clock.run(() -> stubs.add(CommandStub.of("server").serves(8000, StubResponse.ok("hi"))));
    new Run(machine, JobSpec.of(List.of("server"), Agent.ENVIRONMENT), false);
    var connection = new AtomicReference<Endpoint>();
    eventually(
        () -> {
          clock.complete(() -> machine.connect(8000)).ifPresent(connection::set);
          return connection.get() != null;
        });
    Endpoint endpoint = connection.get();
    assertThat(clock.complete(machine::listeningPorts)).containsExactly(8000);

    clock.run(() -> endpoint.put(Bytes.toArray("GET / HTTP/1.1\r\nHost: x\r\n\r\n")));
    var reply = new StringBuilder();
    byte[] buffer = new byte[4096];
    while (!reply.toString().endsWith("\r\n\r\nhi")) {
      until(endpoint::isReadable);
      int count = clock.call(() -> endpoint.take(buffer, 0, buffer.length));
      assertThat(count).as(reply.toString()).isPositive();
      reply.append(Bytes.toString(buffer, 0, count));
    }
    assertThat(reply).startsWith("HTTP/1.1 200");
  }

  @Test
  void destroyEndsEveryJobAndClosesItsStreams() {
    Run run = new Run(machine, sh("cat"), false);
    clock.run(machine::destroy);

    assertThat(run.end()).isEqualTo(ExitStatus.killedBy(Signal.KILL));
  }

  private MachineSpec spec(String hostname) {
    var meter = new Meter(clock.scheduler(), 1L << 30);
    return new MachineSpec(
        StockImage.DEVBOX, hostname, 1, new Allocation(1, 512L << 20), 10L << 30, meter, 1, true);
  }

  private Machine running(Supplier<Machine> maker) {
    Machine made = clock.call(maker);
    machines.add(made);
    clock.complete(made::ready);
    clock.run(made::resume);
    return made;
  }

  private static JobSpec sh(String script) {
    return JobSpec.of(List.of("sh", "-c", script), Agent.ENVIRONMENT);
  }

  private boolean passes(String script) {
    var run = new Run(machine, sh(script), false);
    return run.end().equals(ExitStatus.of(0)) && clock.call(run.job::gaps).isEmpty();
  }

  private String stdout(Machine where, String script) {
    var run = new Run(where, sh(script), false);
    assertThat(run.end()).as(run.err::text).isEqualTo(ExitStatus.of(0));
    return run.out.text();
  }

  private <T> T files(Machine where, Function<GuestFiles, T> work) {
    return clock.complete(() -> where.withFiles(work));
  }

  private Object found(Machine where, Function<GuestFiles, Object> work) {
    return files(where, work);
  }

  private static boolean write(GuestFiles files, String path, String content) {
    files.write(path, Bytes.toArray(content));
    return true;
  }

  private static Errno errnoOf(Runnable action) {
    try {
      action.run();
    } catch (OsException e) {
      return e.errno();
    }
    throw new AssertionError("it did not fail");
  }

  private void until(BooleanSupplier condition) {
    assertThat(clock.await(Wait.until(host.topic, condition), DisconnectWatcher.NONE)).isTrue();
  }

  private final class Run {
    final Kept out = new Kept();
    final Kept err = new Kept();
    final Job job;

    Run(Machine where, JobSpec spec, boolean onTerminal) {
      err.closed = onTerminal;
      JobStreams streams =
          onTerminal
              ? new JobStreams.OnTerminal(out, 24, 80)
              : new JobStreams.Pipes(true, out, err);
      job = clock.complete(() -> where.start(spec, streams));
    }

    Run write(String bytes) {
      clock.run(() -> job.write(Bytes.toArray(bytes)));
      return this;
    }

    ExitStatus end() {
      until(() -> job.hasEnded() && out.closed && err.closed);
      return job.exitStatus();
    }
  }

  private final class Kept implements Sink {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int room = Integer.MAX_VALUE;
    boolean closed;

    @Override
    public void accept(byte[] more) {
      clock.requireInside();
      bytes.writeBytes(more);
    }

    @Override
    public boolean hasRoom() {
      return bytes.size() < room;
    }

    @Override
    public void close() {
      closed = true;
    }

    String text() {
      return Bytes.toString(bytes.toByteArray());
    }
  }

  private static final class Host implements Hypervisor {
    final Topic topic = new Topic();

    @Override
    public void changed() {
      topic.changed();
    }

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
    public Reachability reach(String name, int port, String serverName) {
      return Reachability.REFUSED;
    }
  }
}
