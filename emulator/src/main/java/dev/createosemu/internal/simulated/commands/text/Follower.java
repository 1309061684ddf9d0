package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Continuation;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The waiting half of {@code tail -f}. It wakes only when a file has changed. */
final class Follower {
  private final GuestProcess process;
  private final FileAccess fileAccess;
  private final Headings headings;
  private final Policy policy;
  private final List<Followed> files = new ArrayList<>();
  private boolean sawUnreadableFile;

  private Follower(GuestProcess process, Headings headings, Policy policy) {
    this.process = process;
    this.fileAccess = process.files();
    this.headings = headings;
    this.policy = policy;
  }

  /** Returns null if the command line does not ask to follow. */
  static @Nullable Follower of(Invocation call, Headings headings) {
    Arguments args = call.args();
    String how = args.value("follow", "");
    if (!List.of("", "name", "descriptor").contains(how)) {
      throw new CommandFailure("invalid argument '" + how + "' for '--follow'");
    }
    if (args.lastOf("f", "F", "follow").isEmpty()) {
      return null;
    }
    var policy =
        new Policy(
            args.has("F") || how.equals("name"),
            args.has("F") || args.has("retry"),
            (int) args.count("pid", 0));
    return new Follower(call.process(), headings, policy);
  }

  /** Takes over a file that has been read to its end, or that could not be opened. */
  void add(String name, @Nullable Input input) {
    Stat stat = input == null ? null : process.fds().stat(input.fd());
    if (input != null && stat != null && !stat.isDirectory()) {
      files.add(new Followed(name).attach(input, stat));
    } else if (input == null && policy.retries) {
      files.add(new Followed(name));
    } else {
      // A pipe that has ended is not followed, and that is no error.
      sawUnreadableFile |= input == null || stat != null;
    }
  }

  int follow(int status) {
    while (!files.isEmpty()) {
      planForForks(status);
      process.await(
          () -> writerHasEnded() || readerHasGone() || files.stream().anyMatch(Followed::changed));
      if (readerHasGone()) {
        process.kill(process, Signal.PIPE);
        return 1;
      }
      boolean lastRound = writerHasEnded();
      List.copyOf(files).forEach(Followed::catchUp);
      if (lastRound) {
        return status;
      }
    }
    if (sawUnreadableFile) {
      throw new CommandFailure("no files remaining");
    }
    return status;
  }

  private boolean writerHasEnded() {
    return policy.pid > Kernel.INIT_PID && process.kernel().process(policy.pid) == null;
  }

  private boolean readerHasGone() {
    return process.fds().isBrokenPipe(1);
  }

  private void planForForks(int status) {
    List<Place> places = files.stream().map(file -> new Place(file.name, file.position)).toList();
    process.continueInForks(new Following(headings.save(), policy, places, status));
  }

  private int resume(List<Place> places, int status) {
    for (Place place : places) {
      var file = new Followed(place.name);
      if (file.open() && process.fds().isSeekable(Objects.requireNonNull(file.input).fd())) {
        file.seek(place.position);
      }
      files.add(file);
    }
    return follow(status);
  }

  private void warn(String message) {
    process.err().println("tail: " + message);
  }

  /** With a {@code pid} other than 0, following ends with that process. */
  private record Policy(boolean byName, boolean retries, int pid) {}

  private record Following(Headings.Saved headings, Policy policy, List<Place> places, int status)
      implements Continuation {
    @Override
    public int run(GuestProcess process) {
      return new Follower(process, headings.restore(), policy).resume(places, status);
    }
  }

  private record Place(String name, long position) {}

  private final class Followed {
    private final String name;
    private @Nullable Input input;
    private @Nullable Stat opened;
    private long position;

    Followed(String name) {
      this.name = name;
    }

    Followed attach(Input newInput, Stat stat) {
      input = newInput;
      opened = stat;
      position =
          process.fds().isSeekable(newInput.fd()) ? process.fds().position(newInput.fd()) : 0;
      return this;
    }

    boolean changed() {
      return size() != position || nameHasMoved();
    }

    void catchUp() {
      if (size() < position) {
        warn(name + ": file truncated");
        seek(0);
      }
      if (input != null && size() > position) {
        headings.resume(process.out(), name);
        position += input.copyTo(process.out());
      }
      if (nameHasMoved()) {
        reopen();
      }
    }

    private long size() {
      boolean stored = input != null && opened != null && process.fds().isSeekable(input.fd());
      return stored ? Objects.requireNonNull(opened).node().stat().size() : position;
    }

    private boolean nameHasMoved() {
      if (opened != null && !policy.byName) {
        return false;
      }
      Stat named = readableFile();
      return named == null ? opened != null : opened == null || !named.isSameFile(opened);
    }

    private @Nullable Stat readableFile() {
      Stat stat = fileAccess.statOrNull(name);
      return stat != null && !stat.isDirectory() && fileAccess.may(Permission.READ, name)
          ? stat
          : null;
    }

    private void reopen() {
      boolean wasOpen = input != null;
      if (input != null) {
        input.close();
      }
      input = null;
      opened = null;
      if (open()) {
        warn(
            "'%s' has %s;  following new file"
                .formatted(name, wasOpen ? "been replaced" : "appeared"));
      } else if (policy.retries) {
        warn("'" + name + "' has become inaccessible: " + Errno.ENOENT.description());
      } else {
        warn(name + ": " + Errno.ENOENT.description());
        files.remove(this);
        sawUnreadableFile = true;
      }
    }

    private boolean open() {
      Stat stat = readableFile();
      if (stat != null) {
        attach(process.fds().openInput(name), stat);
      }
      return stat != null;
    }

    private void seek(long newPosition) {
      process.fds().seek(Objects.requireNonNull(input).fd(), newPosition);
      position = newPosition;
    }
  }
}
