package dev.createosemu.internal.guest.commands.file.archive;

import dev.createosemu.internal.guest.commands.Arguments;
import dev.createosemu.internal.guest.commands.CommandFailure;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.file.Ownership;
import dev.createosemu.internal.guest.commands.file.TreeWalker;
import dev.createosemu.internal.guest.commands.format.DateParser;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.fs.Identity;
import dev.createosemu.internal.guest.fs.Node;
import dev.createosemu.internal.guest.fs.OsException;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.Stat;
import dev.createosemu.internal.guest.os.OpenMode;
import dev.createosemu.internal.guest.os.Output;
import dev.createosemu.internal.guest.os.Users;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.jspecify.annotations.Nullable;

/** {@code tar -c}. */
final class TarWriter {
  private static final int RECORD_BYTES = 10_240;

  private final Invocation call;
  private final Arguments args;
  private final Users users;
  private final TarNames names;
  private final TarListing listing;
  private final Ownership ownership;
  private final @Nullable Instant fixedTime;
  private final boolean compresses;
  private final Map<Node, String> linkedNames = new HashMap<>();
  private @Nullable Stat archiveFile;

  TarWriter(Invocation call, Arguments args) {
    this.call = call;
    this.args = args;
    this.users = new Users(call.files());
    this.names = new TarNames(call, args);
    this.listing = new TarListing(call.process(), args, args.value("f", "-").equals("-"));
    this.ownership = Ownership.of(users, args.value("owner", ""), args.value("group", ""));
    String time = args.value("mtime");
    this.fixedTime = time == null ? null : DateParser.parse(call.process(), time);
    this.compresses = args.has("z") || (args.has("a") && namesGzip(args.value("f", "-")));
    if (!List.of("name", "none").contains(args.value("sort", "name"))) {
      throw CommandFailure.unsupported("--sort=" + args.value("sort"));
    }
  }

  void write(TarSelection selection) {
    if (selection.members().isEmpty() && !args.has("T")) {
      throw new CommandFailure("Cowardly refusing to create an empty archive");
    }
    int fd = Tar.openArchive(call, args, OpenMode.TRUNCATE);
    archiveFile = call.process().fds().stat(fd);
    String home = call.process().directory();
    try (Output file = call.process().fds().output(fd);
        OutputStream packed = compresses ? gzip(file) : file;
        var archive = new TarArchiveOutputStream(packed, RECORD_BYTES, "UTF-8")) {
      archive.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      archive.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_STAR);
      for (TarSelection.Member member : selection.members()) {
        call.process().changeDirectory(home);
        Tar.enter(call, member.directory().isEmpty() ? "." : member.directory());
        addTree(archive, member);
      }
    } catch (IOException | UncheckedIOException e) {
      throw Tar.fatal(call, Bytes.fromText(String.valueOf(e.getMessage())));
    }
    selection.idleOptions().forEach(option -> call.error(option + " has no effect"));
  }

  private static boolean namesGzip(String path) {
    if (path.matches(".*\\.(t?bz2?|t?xz|t?zst|lz|lzma|lzo|Z)")) {
      throw CommandFailure.unsupported("compression other than gzip");
    }
    return path.endsWith(".gz") || path.endsWith(".tgz");
  }

  private static OutputStream gzip(Output file) throws IOException {
    return new GzipCompressorOutputStream(file, GzipStreams.header(GzipStreams.USUAL_LEVEL));
  }

  private void addTree(TarArchiveOutputStream archive, TarSelection.Member member) {
    TreeWalker.walk(
        call,
        member.name().replaceFirst("(?<=[^/])/+$", ""),
        args.has("h") ? TreeWalker.Follow.ALWAYS : TreeWalker.Follow.NEVER,
        new TreeWalker.Visitor() {
          @Override
          public boolean enter(TreeWalker.Visit file) {
            return !member.exclusions().matchesEnd(file.path())
                && call.attempt(file.path() + ": Cannot open", () -> add(archive, file))
                && !args.has("no-recursion");
          }

          @Override
          public String unreachable(String path, OsException cause) {
            return path + ": Cannot stat: " + cause.reason();
          }

          @Override
          public String unreadable(String path, OsException cause) {
            return path + ": Cannot open: " + cause.reason();
          }
        });
  }

  private void add(TarArchiveOutputStream archive, TreeWalker.Visit file) {
    Stat stat = file.stat();
    if (archiveFile != null && archiveFile.isRegular() && archiveFile.isSameFile(stat)) {
      call.warn(file.path() + ": archive cannot contain itself; not dumped");
      return;
    }
    TarArchiveEntry entry = entryFor(file);
    // The bytes are taken at once, so that a writer cannot make them differ from the header.
    Content content = entry.getSize() == 0 ? Content.EMPTY : call.files().read(file.path());
    listing.print(entry, stat.isDirectory() ? Paths.join(file.path(), "") : file.path());
    int cost = compresses ? MeteredInput.COMPRESSING : MeteredInput.PLAIN;
    try (var data = new MeteredInput(call.process(), ContentChannel.stream(content), cost)) {
      archive.putArchiveEntry(entry);
      data.copyTo(archive);
      archive.closeArchiveEntry();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TarArchiveEntry entryFor(TreeWalker.Visit file) {
    Stat stat = file.stat();
    String relative = names.relative(file.path());
    String name = stat.isDirectory() ? Paths.join(relative, "") : relative;
    String earlierName =
        stat.links() > 1 && !stat.isDirectory() ? linkedNames.putIfAbsent(stat.node(), name) : null;
    byte type = earlierName == null ? typeOf(stat) : TarConstants.LF_LINK;
    var entry = new TarArchiveEntry(TarNames.toText(name), type, true);
    if (earlierName != null) {
      entry.setLinkName(TarNames.toText(earlierName));
    } else if (stat.isSymlink()) {
      entry.setLinkName(TarNames.toText(call.files().readLink(file.path())));
    } else if (stat.isRegular()) {
      entry.setSize(stat.size());
    }
    entry.setMode(stat.mode());
    Instant time = Objects.requireNonNullElse(fixedTime, stat.modified());
    entry.setModTime(FileTime.from(time.truncatedTo(ChronoUnit.SECONDS)));
    setOwner(entry, ownership.applyTo(stat));
    return entry;
  }

  private void setOwner(TarArchiveEntry entry, Identity owner) {
    entry.setIds(owner.uid(), owner.gid());
    if (!args.has("numeric-owner")) {
      entry.setNames(
          users.user(owner.uid()).map(Users.User::name).orElse(""),
          users.group(owner.gid()).map(Users.Group::name).orElse(""));
    }
  }

  private static byte typeOf(Stat stat) {
    return switch (stat.type()) {
      case REGULAR -> TarConstants.LF_NORMAL;
      case DIRECTORY -> TarConstants.LF_DIR;
      case SYMLINK -> TarConstants.LF_SYMLINK;
      case FIFO -> TarConstants.LF_FIFO;
      case DEVICE -> throw CommandFailure.unsupported("archiving a device");
    };
  }
}
