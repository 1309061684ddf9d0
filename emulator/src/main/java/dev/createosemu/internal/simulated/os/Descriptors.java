package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One process's file descriptors. Those that {@link #open}, {@link #pipe} and the like return are
 * private: children do not inherit them, and they are numbered from 256, clear of any that a script
 * names. {@link #duplicateTo} makes one that is inherited.
 */
public final class Descriptors {
  public static final int FIRST_PRIVATE = 256;

  private static final int MOST_OPEN = 1024;
  private static final int BYTES_PER_STEP = 4096;

  private final GuestProcess process;
  private final TreeMap<Integer, Handle> handles = new TreeMap<>();

  Descriptors(GuestProcess process) {
    this.process = process;
  }

  /** The two descriptors of a new pipe. */
  public record PipeFds(int read, int write) {}

  public int open(String path, OpenMode mode) {
    return add(Opener.open(process, path, mode));
  }

  /** Returns a descriptor that reads these bytes, as for a here-document. */
  public int open(Content content) {
    return add(new ContentHandle(content));
  }

  public PipeFds pipe() {
    var pipe = new Pipe(process.kernel()::poke);
    return new PipeFds(add(PipeEnd.reading(pipe)), add(PipeEnd.writing(pipe)));
  }

  /** Returns a private descriptor for the same open file. */
  public int duplicate(int fd) {
    return add(get(fd));
  }

  /** As {@code dup2}. The target must be below {@link #FIRST_PRIVATE}. */
  public void duplicateTo(int fd, int target) {
    if (target < 0 || target >= FIRST_PRIVATE) {
      throw Errno.EBADF.exception();
    }
    Handle handle = get(fd);
    flushIfStdout(target);
    install(target, handle);
  }

  /** Does nothing if the descriptor is not open, or the process has ended. */
  public void close(int fd) {
    if (!process.hasEnded()) {
      flushIfStdout(fd);
      discard(fd);
    }
  }

  public boolean isOpen(int fd) {
    return handles.containsKey(fd);
  }

  /** Blocks for at least one byte, and returns how many were read, or -1 at the end. */
  public int read(int fd, byte[] buffer, int offset, int length) {
    int count = length == 0 ? 0 : get(fd).read(process, buffer, offset, length);
    process.step(1 + count / BYTES_PER_STEP);
    return count;
  }

  /** Writes all the bytes, unbuffered. A pipe without a reader raises SIGPIPE. */
  public void write(int fd, byte[] buffer, int offset, int length) {
    process.step(1 + length / BYTES_PER_STEP);
    if (length > 0) {
      get(fd).write(process, buffer, offset, length);
    }
  }

  /** Writes zeros. To a stored file or {@code /dev/null}, any number costs the same. */
  public void writeZeros(int fd, long count) {
    process.step();
    if (get(fd) instanceof FileHandle file) {
      file.writeZeros(count);
    } else if (!isNullDevice(fd)) {
      byte[] zeros = new byte[(int) Math.min(count, Pipe.CAPACITY)];
      for (long left = count; left > 0; left -= zeros.length) {
        write(fd, zeros, 0, (int) Math.min(left, zeros.length));
      }
    }
  }

  /** Whether a read would return at once. Fit for {@link GuestProcess#await}. */
  public boolean isReadable(int fd) {
    Handle handle = find(fd);
    return handle == null || handle.isReadable();
  }

  /** Whether a write would raise SIGPIPE. Fit for {@link GuestProcess#await}. */
  public boolean isBrokenPipe(int fd) {
    return find(fd) instanceof PipeEnd end && end.hasLostItsReader();
  }

  public @Nullable Pipe pipeAt(int fd) {
    return find(fd) instanceof PipeEnd end ? end.pipe() : null;
  }

  public boolean isNullDevice(int fd) {
    return Devices.isKind(find(fd), Devices.Kind.NULL);
  }

  public boolean isZeroDevice(int fd) {
    return Devices.isKind(find(fd), Devices.Kind.ZERO);
  }

  public boolean isSeekable(int fd) {
    return find(fd) instanceof FileHandle;
  }

  public long position(int fd) {
    return seekable(fd).position();
  }

  public void seek(int fd, long position) {
    seekable(fd).seek(position);
  }

  /** As {@code flock}, on a stored file that holds no lock. Returns false if the time ran out. */
  public boolean lock(int fd, boolean exclusive, Duration patience) {
    FileHandle file = seekable(fd);
    FileLocks locks = process.kernel().locks();
    boolean available = process.await(() -> locks.isAvailable(file, exclusive), patience);
    if (available) {
      locks.add(file, exclusive ? FileLocks.Kind.EXCLUSIVE : FileLocks.Kind.SHARED);
    }
    return available;
  }

  public void unlock(int fd) {
    process.kernel().locks().remove(seekable(fd));
  }

  /** Returns null for what is not a stored file, a directory or a device. */
  public @Nullable Stat stat(int fd) {
    return get(fd).stat();
  }

  /** Returns null unless the descriptor is open on a terminal. */
  public @Nullable Terminal terminal(int fd) {
    return find(fd) instanceof Terminal.Side side ? side.terminal() : null;
  }

  /** Returns a buffered reader. Closing it gives back what it read ahead, if the file can seek. */
  public Input input(int fd) {
    return new Input(process, fd, Input.BUFFER_BYTES, false);
  }

  /** Returns a reader that never reads ahead, for a descriptor that others will read next. */
  public Input exactInput(int fd) {
    return new Input(process, fd, 1, false);
  }

  /** Opens a file for buffered reading. Closing the reader closes it. */
  public Input openInput(String path) {
    return new Input(process, open(path, OpenMode.READ), Input.BUFFER_BYTES, true);
  }

  /** Returns a buffered writer. Closing it flushes it and closes the descriptor. */
  public Output output(int fd) {
    return new Output(process, fd);
  }

  /** Starts listening on a TCP port, or on a free one for 0. */
  public int listen(int port) {
    return listen(Ports.ANY_ADDRESS, port);
  }

  /** Tunnels and ingress come to 127.0.0.1, and peers to the machine's own address. */
  public int listen(String address, int port) {
    return add(process.kernel().ports().listen(address, port, process.tree()));
  }

  public String localAddress(int listenerFd) {
    return listener(listenerFd).address();
  }

  public int localPort(int listenerFd) {
    return listener(listenerFd).port();
  }

  /** Blocks until a client connects. */
  public int accept(int listenerFd) {
    Ports.Listener listener = listener(listenerFd);
    process.await(listener::isReadable);
    return add(listener.accept());
  }

  /** Connects to a port of this machine, or fails with {@code ECONNREFUSED}. */
  public int connect(String address, int port) {
    if (port == SelfSocket.PORT) {
      return add(new SelfSocket(process.kernel()));
    }
    return connect(process.kernel(), address, port);
  }

  /** Connects to a port of a peer, or fails with {@code ECONNREFUSED}. */
  public int connect(Kernel peer, int port) {
    return connect(peer, peer.hypervisor().address(), port);
  }

  private int connect(Kernel server, String address, int port) {
    Connection connection = server.ports().connect(address, port, process.tree());
    if (connection == null) {
      throw Errno.ECONNREFUSED.exception();
    }
    return add(connection.end());
  }

  /** Ends a socket's sending side, and leaves it open for reading. */
  public void shutdownOutput(int fd) {
    if (get(fd) instanceof PipeEnd end) {
      end.shutdownOutput();
    }
  }

  /** Whether some descriptor is open on one of these stored files. */
  public boolean holdsFileIn(String directory, Set<Node> files) {
    return handles.values().stream()
        .anyMatch(
            handle ->
                handle instanceof FileHandle file
                    && (files.contains(file.stat().node()) || file.wasRemovedFrom(directory)));
  }

  /** Gives each handle with its number, which for a private one is as Linux would have chosen. */
  void forEachAsNumbered(BiConsumer<Handle, Integer> action) {
    handles.forEach(
        (fd, handle) -> action.accept(handle, fd < FIRST_PRIVATE ? fd : fd - FIRST_PRIVATE + 3));
  }

  IntStream holdingLocks() {
    return handles.keySet().stream()
        .mapToInt(fd -> fd)
        .filter(fd -> process.kernel().locks().kindHeldBy(get(fd)) != null);
  }

  @Nullable Handle find(int fd) {
    return handles.get(fd);
  }

  void requireOpen(int fd) {
    if (!isOpen(fd)) {
      throw Errno.EBADF.exception();
    }
  }

  int add(Handle handle) {
    if (process.hasEnded() || handles.size() >= MOST_OPEN) {
      handle.retain();
      handle.release();
      process.requireAlive();
      throw Errno.EMFILE.exception();
    }
    int fd = FIRST_PRIVATE;
    while (handles.containsKey(fd)) {
      fd++;
    }
    install(fd, handle);
    return fd;
  }

  /** Takes the only descriptor of a handle away without closing the handle. */
  Handle detach(int fd) {
    Handle handle = get(fd);
    handles.remove(fd);
    handle.forget();
    return handle;
  }

  void install(int fd, Handle handle) {
    handle.retain();
    Handle replaced = handles.put(fd, handle);
    if (replaced != null) {
      replaced.release();
    }
  }

  void inherit(Descriptors parent) {
    parent.handles.headMap(FIRST_PRIVATE).forEach(this::install);
  }

  /** All sources are looked up first, so two redirections can swap descriptors. */
  void redirect(Map<Integer, Integer> targetsToSources, Descriptors source) {
    Map<Integer, Handle> found = new LinkedHashMap<>();
    targetsToSources.forEach(
        (target, fd) -> {
          if (fd != Launch.CLOSED) {
            found.put(target, source.get(fd));
          }
        });
    found.values().forEach(Handle::retain);
    targetsToSources.keySet().forEach(this::discard);
    found.forEach(this::install);
    found.values().forEach(Handle::release);
  }

  void closePrivate() {
    List.copyOf(handles.tailMap(FIRST_PRIVATE).keySet()).forEach(this::discard);
  }

  void closeAll() {
    List<Handle> open = new ArrayList<>(handles.values());
    handles.clear();
    open.forEach(Handle::release);
  }

  private Handle get(int fd) {
    process.requireAlive();
    Handle handle = handles.get(fd);
    if (handle == null) {
      throw Errno.EBADF.exception();
    }
    return handle;
  }

  private FileHandle seekable(int fd) {
    if (get(fd) instanceof FileHandle file) {
      return file;
    }
    throw Errno.ESPIPE.exception();
  }

  private Ports.Listener listener(int fd) {
    if (get(fd) instanceof Ports.Listener listener) {
      return listener;
    }
    throw Errno.EINVAL.exception();
  }

  private void discard(int fd) {
    Handle handle = handles.remove(fd);
    if (handle != null) {
      handle.release();
    }
  }

  private void flushIfStdout(int fd) {
    if (fd == 1) {
      process.out().flush();
    }
  }
}
