package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.file.FileText;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import dev.createosemu.internal.text.Bytes;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Prints members, by name or as {@code tar -tv} does. */
final class TarListing {
  private static final long LATEST_SECOND = 253_402_300_799L;

  private final GuestProcess process;
  private final Consumer<String> printer;
  private final long detail;
  private final boolean numeric;

  /** The width of the owner and the size together. It only grows, as in GNU's tar. */
  private int ownerAndSizeWidth = 18;

  TarListing(GuestProcess process, Arguments args, boolean stdoutIsTaken) {
    this.process = process;
    this.printer = stdoutIsTaken ? process.err()::println : process.out()::println;
    this.detail = args.values("v").size() + (args.has("t") ? 1L : 0L);
    this.numeric = args.has("numeric-owner");
  }

  void print(TarArchiveEntry entry, String name) {
    if (detail > 0) {
      printer.accept(detail == 1 ? name : details(entry) + " " + name + linkOf(entry));
    }
  }

  private String details(TarArchiveEntry entry) {
    String owner =
        owner(entry.getUserName(), entry.getLongUserId())
            + "/"
            + owner(entry.getGroupName(), entry.getLongGroupId());
    String size = " " + entry.getRealSize();
    ownerAndSizeWidth = Math.max(ownerAndSizeWidth, owner.length() + size.length());
    return typeLetter(entry)
        + FileText.permissions(entry.getMode())
        + " "
        + owner
        + Ascii.padLeft(size, ownerAndSizeWidth + 1 - owner.length())
        + Strftime.format(process, " %F %R", timeOf(entry));
  }

  /** Returns a member's time, held to the years that the guest can show. */
  static Instant timeOf(TarArchiveEntry entry) {
    long seconds = entry.getLastModifiedTime().to(TimeUnit.SECONDS);
    return Instant.ofEpochSecond(Math.max(-LATEST_SECOND, Math.min(seconds, LATEST_SECOND)));
  }

  private String owner(String name, long id) {
    return numeric || name.isEmpty() ? Long.toString(id) : Bytes.fromText(name);
  }

  private static char typeLetter(TarArchiveEntry entry) {
    return switch (entry.getLinkFlag()) {
      case TarConstants.LF_LINK -> 'h';
      case TarConstants.LF_SYMLINK -> 'l';
      case TarConstants.LF_CHR -> 'c';
      case TarConstants.LF_BLK -> 'b';
      case TarConstants.LF_FIFO -> 'p';
      default -> entry.isDirectory() ? 'd' : '-';
    };
  }

  private static String linkOf(TarArchiveEntry entry) {
    String target = Bytes.fromText(entry.getLinkName());
    return entry.isSymbolicLink() ? " -> " + target : entry.isLink() ? " link to " + target : "";
  }
}
