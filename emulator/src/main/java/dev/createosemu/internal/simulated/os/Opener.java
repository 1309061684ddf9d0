package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Permission;
import java.util.regex.Pattern;

/** Turns a path into the kind of handle that its file calls for. */
final class Opener {
  /** Files that are empty here, and hold something that a script could act on in a real image. */
  private static final Pattern LEFT_EMPTY =
      Pattern.compile("/etc/ssh/ssh_host_\\w+_key(\\.pub)?|/etc/apk/world|/var/lib/dpkg/status");

  private Opener() {}

  static Handle open(GuestProcess process, String path, OpenMode mode) {
    if (mode == OpenMode.READ) {
      process.tree().pollingLoop().noteFile(path);
    }
    FileAccess files = process.files();
    boolean existed = files.statOrNull(path) != null;
    if (mode == OpenMode.CREATE_NEW && files.lstatOrNull(path) != null) {
      throw Errno.EEXIST.exception();
    }
    Node node = mode.writes() ? files.createIfMissing(path, 0666) : files.stat(path).node();
    if (mode.writes() && node.stat().isDirectory()) {
      throw Errno.EISDIR.exception();
    }
    if (existed && mode.reads()) {
      Permission.READ.require(process.identity(), node);
    }
    if (existed && mode.writes()) {
      Permission.WRITE.require(process.identity(), node);
    }
    String special = node.specialName();
    if (special != null) {
      return openSpecial(process, node, special, mode);
    }
    // A walk of the whole directory, as by grep -r, is not after them.
    if (!mode.writes()
        && node.stat().size() == 0
        && process.arguments().contains(path)
        && LEFT_EMPTY.matcher(path).matches()) {
      process.tree().noteGap("the content of " + path);
    }
    if (mode == OpenMode.TRUNCATE) {
      node.setContent(Content.EMPTY);
    }
    return new FileHandle(node, Paths.join(process.directory(), path), mode);
  }

  private static Handle openSpecial(GuestProcess process, Node node, String name, OpenMode mode) {
    Handle device = Devices.open(name, node, process);
    if (device != null) {
      return device;
    }
    if (name.equals(SelfFifo.NAME)) {
      return new SelfFifo(process.kernel().hypervisor());
    }
    if (node.stat().type() == FileType.FIFO) {
      return openFifo(process, node, mode);
    }
    if (mode.writes()) {
      throw Errno.EACCES.exception();
    }
    String text = ProcessDirectories.render(name, process);
    return new ContentHandle(
        Content.of(text == null ? ProcFiles.render(name, process.kernel()) : text));
  }

  /** Blocks until the other end has been opened too. */
  private static Handle openFifo(GuestProcess process, Node node, OpenMode mode) {
    Kernel kernel = process.kernel();
    kernel.fifos().values().removeIf(pipe -> !pipe.hasReader() && !pipe.hasWriter());
    Pipe pipe = kernel.fifos().computeIfAbsent(node, unused -> new Pipe(kernel::poke));
    var end = new PipeEnd(mode.reads() ? pipe : null, mode.writes() ? pipe : null);
    long opens = pipe.opens();
    // A descriptor holds the end meanwhile, so that it is closed if the process is killed.
    int fd = process.fds().add(end);
    process.await(() -> (pipe.hasReader() && pipe.hasWriter()) || pipe.opens() > opens);
    return process.fds().detach(fd);
  }
}
