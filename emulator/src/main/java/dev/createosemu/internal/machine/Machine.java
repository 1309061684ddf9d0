package dev.createosemu.internal.machine;

import dev.createosemu.internal.resources.Cgroup;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.Pending.Done;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** The inside of one sandbox, or of one template's build. */
public interface Machine {
  /** Ends when it has booted, or when the copy that it is has been taken. */
  Pending<Done> ready();

  /** Lets its processes run. */
  void resume();

  /** Stops every process where it is. Its files can still be used. */
  void pause();

  /** Ends its processes, and ends when nothing of it is left outside the JVM. */
  default Pending<Done> powerOff() {
    return Pending.done();
  }

  void destroy();

  /**
   * Once it is destroyed, keeps its files if it can. They give way when live files need the room.
   */
  default Optional<LastFiles> keepLastFiles(Runnable onGivingWay) {
    return Optional.empty();
  }

  boolean isRunning();

  /** Whether some process waits for a time on the emulator's clock. */
  default boolean isOnClock() {
    return false;
  }

  /** Whether all that waits {@linkplain #isOnClock on the clock} is a loop that looks for input. */
  default boolean pollsForInput() {
    return false;
  }

  /** Returns the time for which it has run, pauses left out. */
  Duration uptime();

  /** Starts a job in a session of its own, or fails with an {@link OsException}. */
  Pending<Job> start(JobSpec spec, JobStreams streams);

  /**
   * Does work on its files, perhaps on another thread: the work must touch nothing of the world.
   */
  <T> Pending<T> withFiles(Function<GuestFiles, T> work);

  /** As {@link #withFiles}, for long work that later calls do not wait for, unless they copy it. */
  default <T> Pending<T> withFilesAlongside(Function<GuestFiles, T> work) {
    return withFiles(work);
  }

  /** Connects to a port on its loopback, and gives nothing if none listens there. */
  Pending<Optional<Endpoint>> connect(int port);

  /** Returns the ports that {@link #connect} would reach, in order. */
  default Pending<List<Integer>> listeningPorts() {
    return withFiles(ListeningPorts::of);
  }

  /** Shows a part of a folder at a directory, and makes both if they are missing. */
  Pending<SharedFolder.Mounted> mount(String path, SharedFolder folder, String subPath);

  /**
   * Returns a paused machine with the same files.
   *
   * @param withMemory whether {@code /run} and the load are copied too, so that jobs can go on
   */
  Machine copy(MachineSpec spec, Hypervisor host, boolean withMemory);

  /** Lets this machine's jobs go on in a copy, unheard, except those that were moved already. */
  void continueJobsIn(Machine copy, Collection<Job> except);

  /** Keeps its root disk as it is now, for a template. */
  Pending<DiskImage> saveDisk();

  void resizeDisk(long bytes);

  long usedDiskBytes();

  Cgroup cgroup();

  CommandLog commandLog();

  /** Returns its own source of chance, which the world's seed decides. */
  RandomGenerator random();

  /** Has it go on with what waited on something outside: a full sink, or a used-up quota. */
  void wake();

  /** Returns what it does about the steps of a build that it cannot really run. */
  default Skipping skipping(boolean strict, Consumer<String> log) {
    return Skipping.NONE;
  }

  /** Keeps it as it is now, but for its jobs and its mounts. */
  default SavedFiles save(SaveMode mode) {
    throw new CannotSaveException();
  }

  /** Keeps those of its jobs that can go on unheard, as {@link #continueJobsIn} does. */
  default List<Job.Saved> saveJobs(Collection<Job> except) {
    return List.of();
  }

  /** Lets a saved job go on in this restored machine. What cannot go on shows as killed. */
  default Job restore(Job.Saved job, JobStreams streams) {
    throw new CannotSaveException();
  }
}
