package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.WriteException;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;

/** Makes the file that one member of a tar archive describes. */
final class TarExtractor {
  private final Invocation call;
  private final Arguments args;
  private final Users users;
  private final TarNames names;
  private final Unpacker unpacker;
  private final long strippedNames;

  TarExtractor(Invocation call, Arguments args) {
    this.call = call;
    this.args = args;
    this.users = call.files().users();
    this.names = new TarNames(call, args);
    this.unpacker = new Unpacker(call);
    this.strippedNames = args.count("strip-components", 0);
  }

  void extract(TarArchiveEntry entry, InputStream data) throws IOException {
    String name = Bytes.fromText(entry.getName());
    if (args.has("O")) {
      unpacker.copy(data, call.out());
    } else if (!args.has("P") && Paths.split(name).contains("..")) {
      call.error(name + ": Member name contains '..'");
    } else {
      extractTo(pathOf(name), entry, data);
    }
  }

  void finish() {
    unpacker.finish();
  }

  private void extractTo(String path, TarArchiveEntry entry, InputStream data) throws IOException {
    try {
      if (!path.isEmpty() && (entry.isDirectory() || mayReplace(path))) {
        make(path, entry, data);
      }
    } catch (OsException e) {
      call.error(
          path + (entry.isDirectory() ? ": Cannot mkdir: " : ": Cannot open: ") + e.reason());
    } catch (WriteException e) {
      call.error(path + ": Cannot write: " + e.reason());
    }
  }

  private boolean mayReplace(String path) {
    String policy = args.lastOf("k", "overwrite", "skip-old-files");
    if (policy.isEmpty() || policy.equals("overwrite") || call.files().lstatOrNull(path) == null) {
      return true;
    }
    if (policy.equals("k")) {
      throw Errno.EEXIST.exception();
    }
    return false;
  }

  private void make(String path, TarArchiveEntry entry, InputStream data) throws IOException {
    String linkName = Bytes.fromText(entry.getLinkName());
    if (entry.isDirectory()) {
      Stat present = call.files().lstatOrNull(path);
      if (present != null && present.isSymlink()) {
        unpacker.makeRoom(path);
      }
      unpacker.makeDirectory(path, attributes(entry));
      return;
    }
    if (entry.isLink()) {
      link(pathOf(linkName), path);
      return;
    }
    if (entry.isSymbolicLink()) {
      unpacker.makeRoom(path);
      call.files().makeSymlink(linkName, path);
    } else if (entry.isFIFO()) {
      unpacker.makeRoom(path);
      call.files().makeFifo(path, 0600);
    } else if (entry.isCharacterDevice() || entry.isBlockDevice()) {
      throw CommandFailure.unsupported("extracting a device");
    } else {
      unpacker.writeFile(path, data);
    }
    attributes(entry).applyTo(call, path);
  }

  private void link(String existing, String path) {
    if (!existing.equals(path)) {
      unpacker.makeRoom(path);
      call.attempt(
          path + ": Cannot hard link to '" + existing + "'",
          () -> call.files().link(existing, path));
    }
  }

  /** Returns an empty path for a member of which {@code --strip-components} leaves nothing. */
  private String pathOf(String name) {
    String relative = names.relative(name);
    String rest =
        Paths.split(relative).stream().skip(strippedNames).collect(Collectors.joining("/"));
    return relative.startsWith("/") && strippedNames == 0 ? "/" + rest : rest;
  }

  private FileAttributes attributes(TarArchiveEntry entry) {
    String modePolicy = args.lastOf("p", "no-same-permissions");
    boolean exactMode =
        modePolicy.isEmpty() ? call.process().identity().isRoot() : modePolicy.equals("p");
    return new FileAttributes(
        entry.getMode() & (exactMode ? 07777 : 0777 & ~call.process().umask()),
        args.lastOf("o", "same-owner").equals("o") ? null : owner(entry),
        args.has("m") ? null : TarListing.timeOf(entry));
  }

  private Identity owner(TarArchiveEntry entry) {
    var numbers = new Identity((int) entry.getLongUserId(), (int) entry.getLongGroupId());
    if (args.has("numeric-owner")) {
      return numbers;
    }
    return new Identity(
        users.user(entry.getUserName()).map(Users.User::identity).orElse(numbers).uid(),
        users.group(entry.getGroupName()).map(Users.Group::gid).orElse(numbers.gid()));
  }
}
