package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.NamePatterns;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Info-ZIP's {@code unzip}. */
public final class Unzip extends Command {
  private static final Options FLAGS = Options.of("d= j l n o p q t x=");
  private static final int NO_ARCHIVE = 9;
  private static final int BAD_USAGE = 10;
  private static final int NO_MATCH = 11;

  public Unzip() {
    super(FLAGS.unparsed(), BAD_USAGE);
  }

  @Override
  protected int run(Invocation call) {
    NameLists lists = NameLists.parse(call, FLAGS);
    Arguments args = lists.args();
    String given = args.operands(1).get(0);
    String path = isReadable(call, given) ? given : given + ".zip";
    if (!isReadable(call, path)) {
      call.warn(" cannot find or open %1$s, %1$s.zip or %1$s.ZIP.".formatted(given));
      return NO_ARCHIVE;
    }
    if (!args.has("q") && !args.has("p")) {
      call.out().println("Archive:  " + path);
    }
    try (ZipFile archive = ZipFiles.open(call.process(), call.files().read(path))) {
      return handle(call, lists, path, archive);
    } catch (IOException e) {
      call.warn(" cannot find zipfile directory in " + path);
      return NO_ARCHIVE;
    }
  }

  private static boolean isReadable(Invocation call, String path) {
    return call.files().may(Permission.READ, path) && call.files().stat(path).isRegular();
  }

  private static int handle(Invocation call, NameLists lists, String path, ZipFile archive) {
    Arguments args = lists.args();
    List<String> patterns = args.operands().subList(1, args.operands().size());
    var wanted = new NamePatterns(call.process(), patterns);
    List<ZipArchiveEntry> entries =
        Collections.list(archive.getEntries()).stream()
            .filter(entry -> wanted.isEmpty() || wanted.matches(ZipFiles.nameOf(entry)))
            .filter(entry -> !lists.excluded().matches(ZipFiles.nameOf(entry)))
            .toList();
    if (args.has("l")) {
      list(call, entries, args.values("q").size() < 2);
      return entries.isEmpty() ? NO_MATCH : 0;
    }
    int status = new ZipExtractor(call, args, archive).extract(entries);
    for (String pattern : patterns) {
      var one = new NamePatterns(call.process(), List.of(pattern));
      if (entries.stream().map(ZipFiles::nameOf).noneMatch(one::matches)) {
        call.process().err().println("caution: filename not matched:  " + pattern);
        status = Math.max(status, NO_MATCH);
      }
    }
    if (args.has("t") && args.values("q").size() < 2) {
      call.out()
          .println(
              status == 0
                  ? "No errors detected in compressed data of " + path + "."
                  : "At least one error was detected in " + path + ".");
    }
    return status;
  }

  private static void list(Invocation call, List<ZipArchiveEntry> entries, boolean framed) {
    GuestProcess process = call.process();
    if (framed) {
      call.out().println("  Length      Date    Time    Name\n---------  ---------- -----   ----");
    }
    for (ZipArchiveEntry entry : entries) {
      String time = Strftime.format(process, "  %F %R   ", ZipFiles.timeOf(process, entry));
      call.out().println(length(entry.getSize()) + time + ZipFiles.nameOf(entry));
    }
    if (framed) {
      String gap = " ".repeat(21);
      long total = entries.stream().mapToLong(ZipArchiveEntry::getSize).sum();
      call.out().println("---------" + gap + "-------");
      call.out()
          .println(
              length(total) + gap + entries.size() + (entries.size() == 1 ? " file" : " files"));
    }
  }

  private static String length(long bytes) {
    return Ascii.padLeft(bytes, 9);
  }
}
