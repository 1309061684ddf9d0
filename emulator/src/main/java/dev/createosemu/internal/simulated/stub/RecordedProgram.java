package dev.createosemu.internal.simulated.stub;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.recording.version1.FileChange;
import dev.createosemu.internal.recording.version1.Invocation;
import dev.createosemu.internal.recording.version1.Outcome;
import dev.createosemu.internal.recording.version1.Placeholders;
import dev.createosemu.internal.recording.version1.Playlist;
import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.net.Link;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.NotEmulated;
import dev.createosemu.internal.simulated.os.Program;
import dev.createosemu.internal.text.Bytes;
import java.util.Arrays;
import java.util.Optional;

/** Plays a recorded command as a guest process, and fails where the run departs from it. */
record RecordedProgram(Invocation masked, Outcome outcome, Placeholders placeholders)
    implements Program {
  private static final String OTHER_INPUT = "its input is not what was recorded";

  @Override
  public int run(GuestProcess process) {
    try {
      if (outcome instanceof Outcome.Ran ran) {
        return play(ran, process);
      }
      return refuse(process, ((Outcome.Unreplayable) outcome).reason());
    } catch (DepartureException e) {
      return refuse(process, String.valueOf(e.getMessage()));
    } catch (OsException e) {
      return refuse(process, "this sandbox refused what it did: " + e.reason());
    }
  }

  private int play(Outcome.Ran ran, GuestProcess process) {
    Outcome.Cost cost = ran.cost();
    process.workload().holdMemory(memoryOf(cost, process.kernel().cgroup()));
    process.workload().spin(coresOf(ran));
    Link link = Link.unlimited(process);
    if (cost.traffic().total() > 0
        && !(link.send(cost.traffic().egress()) && link.receive(cost.traffic().ingress()))) {
      throw Errno.ETIMEDOUT.exception();
    }
    ran.steps().forEach(step -> perform(step, process));
    if (masked.stdin() == Invocation.Stdin.PIPE && process.fds().isReadable(0)) {
      expectEndOfInput(process);
    }
    ran.files().forEach(change -> apply(change.mapText(this::fill), process.files()));
    process.kill(process, ran.status().signal());
    return ran.status().code();
  }

  /** On a shape as large as the recorded one, the recording alone says whether it survives. */
  private static long memoryOf(Outcome.Cost cost, Cgroup cgroup) {
    long limit = cost.memoryLimitBytes();
    return limit > 0 && limit <= cgroup.allocation().memoryBytes()
        ? Math.min(cost.memoryBytes(), cgroup.unclaimedMemoryBytes())
        : cost.memoryBytes();
  }

  private static double coresOf(Outcome.Ran ran) {
    long millis =
        ran.steps().stream()
            .mapToLong(step -> step instanceof Outcome.Pause pause ? pause.length().toMillis() : 0)
            .sum();
    return millis == 0 ? 0 : (double) ran.cost().cpuTime().toMillis() / millis;
  }

  private void perform(Outcome.Moment step, GuestProcess process) {
    if (step instanceof Outcome.Pause pause) {
      process.sleep(pause.length());
    } else if (step instanceof Outcome.Passed passed) {
      byte[] data = Bytes.toArray(fill(passed.data()));
      switch (passed.through()) {
        case STDIN -> expectInput(process, data);
        case STDOUT -> process.fds().write(1, data, 0, data.length);
        case STDERR -> process.fds().write(2, data, 0, data.length);
      }
    } else {
      expectEndOfInput(process);
    }
  }

  private static void expectInput(GuestProcess process, byte[] expected) {
    byte[] given = new byte[expected.length];
    for (int done = 0; done < expected.length; ) {
      int count = process.fds().read(0, given, done, expected.length - done);
      if (count <= 0 || !Arrays.equals(given, done, done + count, expected, done, done + count)) {
        throw new DepartureException(OTHER_INPUT);
      }
      done += count;
    }
  }

  private static void expectEndOfInput(GuestProcess process) {
    if (process.fds().read(0, new byte[1], 0, 1) > 0) {
      throw new DepartureException(OTHER_INPUT);
    }
  }

  /** The simulated image lacks most of the real one's files, so a parent may be missing. */
  private static void apply(FileChange change, FileAccess files) {
    String path = change.path();
    Stat present = files.lstatOrNull(path);
    if (change.kind() == FileChange.Kind.REMOVED) {
      if (present != null) {
        remove(path, files);
      }
      return;
    }
    files.makeDirectories(Paths.parent(path));
    if (present != null
        && change.kind() != FileChange.Kind.DIRECTORY
        && (present.isSymlink() || change.kind() == FileChange.Kind.LINK)) {
      files.unlink(path);
    }
    if (change.kind() == FileChange.Kind.LINK) {
      files.makeSymlink(change.data(), path);
      files.changeOwner(path, change.owner(), false);
      return;
    }
    if (change.kind() == FileChange.Kind.DIRECTORY) {
      files.makeDirectories(path);
    } else {
      files.write(path, Content.of(Bytes.toArray(change.data())));
    }
    files.changeOwner(path, change.owner(), true);
    files.changeMode(path, change.mode());
  }

  private static void remove(String path, FileAccess files) {
    if (files.lstat(path).isDirectory()) {
      files.list(path).forEach(name -> remove(Paths.join(path, name), files));
    }
    files.remove(path);
  }

  private String fill(String data) {
    Optional<String> unknown = placeholders.unknownIn(data);
    if (unknown.isPresent()) {
      throw new DepartureException("this run has no value for " + unknown.get());
    }
    return placeholders.fill(data);
  }

  private int refuse(GuestProcess process, String reason) {
    process.tree().failTestAtFirstGap(() -> Playlist.explainRefusal(masked, reason));
    process.tree().noteGap(String.join(" ", masked.words()));
    return NotEmulated.EXIT_CODE;
  }

  /** The run has left the recorded path. */
  private static final class DepartureException extends RuntimeException {
    DepartureException(String reason) {
      super(reason);
    }
  }
}
