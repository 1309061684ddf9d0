package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.file.ModeChange;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.commands.format.DateParser;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.jspecify.annotations.Nullable;

/** {@code tar -c}. */
final class TarWriter {

  private final Invocation call;
  private final Arguments args;
  private final Users users;
  private final TarNames names;
  private final TarListing listing;
  private final TarOwner owner;
  private final TarOwner group;
  private final @Nullable ModeChange mode;
  private final TarOutput.Format format;
  private final @Nullable Instant fixedTime;
  private final boolean compresses;
  private final Map<Node, String> linkedNames = new HashMap<>();
  private boolean complete = true;

  TarWriter(Invocation call, Arguments args) {
    this.call = call;
    this.args = args;
    this.users = call.files().users();
    this.names = new TarNames(call, args);
    this.listing = new TarListing(call.process(), args, args.value("f", "-").equals("-"));
    this.owner = TarOwner.parse(args.value("owner", ""));
    this.group = TarOwner.parse(args.value("group", ""));
    this.mode = args.has("mode") ? ModeChange.parse(args.value("mode", "")) : null;
    this.format = TarOutput.Format.named(args.value("H", "gnu"));
    this.fixedTime = fixedTime(call, args);
    this.compresses =
        args.has("z") || (args.has("a") && !args.has("I") && namesGzip(args.value("f", "-")));
    if (!List.of("name", "none").contains(args.value("sort", "name"))) {
      throw CommandFailure.unsupported("--sort=" + args.value("sort"));
    }
  }

  /** Returns false if a file was left out with no more than a warning. */
  boolean write(TarSelection selection) {
    if (selection.members().isEmpty() && !args.has("T")) {
      throw new CommandFailure("Cowardly refusing to create an empty archive");
    }
    var target = new TarFile(call, args, OpenMode.TRUNCATE);
    String home = call.process().directory();
    try (Output file = call.process().fds().output(target.fd());
        OutputStream packed = compresses ? gzip(file) : file) {
      var archive = new TarOutput(packed, format, args.has("numeric-owner"));
      for (TarSelection.Member member : selection.members()) {
        call.process().changeDirectory(home);
        Tar.enter(call, member.directory().isEmpty() ? "." : member.directory());
        addTree(
            member, path -> selection.excludes(member, path), each -> add(archive, target, each));
      }
      archive.finish();
    } catch (IOException | UncheckedIOException e) {
      throw Tar.fatal(call, Bytes.fromText(String.valueOf(e.getMessage())));
    }
    target.finish();
    selection.idleOptions().forEach(option -> call.error(option + " has no effect"));
    return complete;
  }

  /** The time is a date, or that of a file if it starts as a path does. */
  private static @Nullable Instant fixedTime(Invocation call, Arguments args) {
    String time = args.value("mtime");
    if (time == null) {
      if (args.has("clamp-mtime")) {
        throw new CommandFailure("--clamp-mtime needs a date specified using --mtime");
      }
      return null;
    }
    return time.startsWith("/") || time.startsWith(".")
        ? call.files().stat(time).modified()
        : DateParser.parse(call.process(), time);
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

  private void addTree(
      TarSelection.Member member, Predicate<String> excluded, Consumer<TreeWalker.Visit> adder) {
    TreeWalker.walk(
        call,
        member.name().replaceFirst("(?<=[^/])/+$", ""),
        args.has("h") ? TreeWalker.Follow.ALWAYS : TreeWalker.Follow.NEVER,
        new TreeWalker.Visitor() {
          @Override
          public boolean enter(TreeWalker.Visit file) {
            return !excluded.test(file.path())
                && call.attempt(file.path() + ": Cannot open", () -> adder.accept(file))
                && member.matching().recurses();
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

  private void add(TarOutput archive, TarFile target, TreeWalker.Visit file) {
    Stat stat = file.stat();
    if (target.is(stat)) {
      call.warn(file.path() + ": archive cannot contain itself; not dumped");
      return;
    }
    if (stat.isSymlink() && args.has("h")) {
      reportDangling(file);
      return;
    }
    TarArchiveEntry entry = entryFor(file);
    // The bytes are taken at once, so that a writer cannot make them differ from the header.
    Content content = entry.getSize() == 0 ? Content.EMPTY : call.files().read(file.path());
    listing.print(entry, stat.isDirectory() ? Paths.join(file.path(), "") : file.path());
    int cost = compresses ? MeteredInput.COMPRESSING : MeteredInput.PLAIN;
    try (var data = new MeteredInput(call.process(), ContentChannel.stream(content), cost)) {
      archive.add(entry, data);
    } catch (TarOutput.DoesNotFit e) {
      call.error(file.path() + ": " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void reportDangling(TreeWalker.Visit link) {
    if (link.depth() == 0) {
      call.error(link.path() + ": Cannot stat: " + Errno.ENOENT.description());
    } else {
      call.warn(link.path() + ": File removed before we read it");
      complete = false;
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
    int umask = call.process().umask();
    entry.setMode(
        mode == null ? stat.mode() : mode.applyTo(stat.mode(), stat.isDirectory(), umask));
    Instant time = stat.modified();
    if (fixedTime != null && (time.isAfter(fixedTime) || !args.has("clamp-mtime"))) {
      time = fixedTime;
    }
    entry.setModTime(FileTime.from(time.truncatedTo(ChronoUnit.SECONDS)));
    setOwner(entry, stat);
    return entry;
  }

  private void setOwner(TarArchiveEntry entry, Stat stat) {
    long uid = owner.idOr(stat.uid(), name -> users.user(name).map(user -> user.identity().uid()));
    long gid = group.idOr(stat.gid(), name -> users.group(name).map(Users.Group::gid));
    entry.setUserId(uid);
    entry.setGroupId(gid);
    if (!args.has("numeric-owner")) {
      entry.setNames(
          Bytes.toText(owner.nameOr(users.user((int) uid).map(Users.User::name))),
          Bytes.toText(group.nameOr(users.group((int) gid).map(Users.Group::name))));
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
