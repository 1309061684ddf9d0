package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.SavedFolder;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.FileSystem;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.SavedTree;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.fs.Volume;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A kernel's files, as the platform sees them. */
final class SimulatedFiles implements GuestFiles {
  private final Volume root;
  private final Supplier<List<GuestProcess>> processes;
  private final FileAccess files;
  private final Consumer<String> onWrite;

  SimulatedFiles(
      FileSystem fileSystem, Supplier<List<GuestProcess>> processes, Consumer<String> onWrite) {
    this.onWrite = onWrite;
    this.root = fileSystem.rootVolume();
    this.processes = processes;
    this.files = fileSystem.asRoot();
  }

  @Override
  public @Nullable Info stat(String path) {
    Stat stat = files.statOrNull(path);
    return stat == null ? null : infoOf(stat);
  }

  @Override
  public boolean isSymlink(String path) {
    Stat stat = files.lstatOrNull(path);
    return stat != null && stat.isSymlink();
  }

  @Override
  public String realPath(String path) {
    return files.realPath(path);
  }

  @Override
  public List<String> list(String directory) {
    return files.list(directory);
  }

  @Override
  public void makeDirectories(String path) {
    files.makeDirectories(path);
  }

  @Override
  public void removeDirectory(String path) {
    files.removeDirectory(path);
  }

  @Override
  public void changeMode(String path, int mode) {
    files.changeMode(path, mode);
  }

  @Override
  public void changeOwner(String path, Identity owner) {
    files.changeOwner(path, owner, true);
  }

  @Override
  public Writer create(String path) {
    onWrite.accept(path);
    Node file = files.createIfMissing(path, 0644);
    file.setContent(Content.EMPTY);
    file.retain();
    return new Writer() {
      private long size;

      @Override
      public void append(byte[] buffer, int length) {
        file.setContent(file.content().write(size, buffer, 0, length));
        size += length;
      }

      @Override
      public void close(boolean keep) {
        Stat present = files.lstatOrNull(path);
        if (!keep && present != null && present.node().equals(file)) {
          files.unlink(path);
        }
        file.release();
      }
    };
  }

  @Override
  public Reader open(String path) {
    Stat stat = files.stat(path);
    Content content = stat.node().content();
    return new Reader() {
      private long position;

      @Override
      public Info info() {
        return infoOf(stat);
      }

      @Override
      public int read(byte[] buffer) {
        int count = content.read(position, buffer, 0, buffer.length);
        position += Math.max(0, count);
        return count;
      }

      @Override
      public void close() {
        // It holds only a version of the content.
      }
    };
  }

  @Override
  public void write(String path, byte[] content) {
    onWrite.accept(path);
    files.write(path, Content.of(content));
  }

  @Override
  public Survey survey(String directory) {
    List<Stat> all = SavedTree.walk(files.stat(directory).node());
    Set<Node> nodes = all.stream().map(Stat::node).collect(Collectors.toSet());
    return new Survey(
        files.mounts().stream().skip(1).anyMatch(mount -> Paths.overlap(directory, mount.path())),
        processes.get().stream()
            .anyMatch(
                it ->
                    Paths.isWithin(it.directory(), directory)
                        || it.fds().holdsFileIn(directory, nodes)),
        all.stream().anyMatch(it -> it.type() == FileType.FIFO || it.type() == FileType.DEVICE),
        all.stream().anyMatch(it -> !it.isDirectory() && it.links() != 1));
  }

  @Override
  public SavedFolder save(String directory) {
    SavedTree tree = SavedTree.of(files.stat(directory).node());
    root.keep(tree);
    root.noteCheckpointed(directory);
    return new Saved(tree);
  }

  @Override
  public void restore(String directory, SavedFolder saved) {
    ((Saved) saved).tree.restoreInto(files.stat(directory).node());
  }

  private static Info infoOf(Stat stat) {
    return new Info(stat.type(), stat.mode(), stat.size());
  }

  private record Saved(SavedTree tree) implements SavedFolder {
    @Override
    public void releaseIn(Machine machine) {
      ((SimulatedMachine) machine).kernel().fileSystem().rootVolume().stopKeeping(tree);
    }
  }
}
