package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.file.FileText;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.simulated.os.WriteException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Writes a zip archive: the members that it had, with some replaced, and then the new ones. */
final class ZipWriter {
  private final Invocation call;
  private final boolean quiet;
  private final boolean exactTimes;
  private final int level;

  ZipWriter(Invocation call, Arguments args) {
    String digit = args.lastOf("0", "1", "2", "3", "4", "5", "6", "7", "8", "9");
    this.call = call;
    this.quiet = args.has("q");
    this.exactTimes = !args.has("X");
    this.level = digit.isEmpty() ? GzipStreams.USUAL_LEVEL : Integer.parseInt(digit);
  }

  /** As the real program does, it writes beside the archive, which a failure leaves as it was. */
  void write(String path, Map<String, TreeWalker.Visit> members) throws IOException {
    FileAccess files = call.files();
    Descriptors fds = call.process().fds();
    String draft = Paths.join(Paths.parent(path), "zi" + call.process().pid());
    Map<String, TreeWalker.Visit> left = new LinkedHashMap<>(members);
    int fd = fds.open(draft, OpenMode.CREATE_NEW);
    try (Output file = fds.output(fd);
        var archive = new ZipArchiveOutputStream(file)) {
      archive.setLevel(level);
      if (files.statOrNull(path) != null) {
        update(archive, files.read(path), left);
      }
      for (Map.Entry<String, TreeWalker.Visit> member : left.entrySet()) {
        add(archive, member.getKey(), member.getValue(), "  adding");
      }
    } catch (IOException | OsException | WriteException e) {
      files.unlink(draft);
      throw e;
    }
    files.rename(draft, path);
  }

  private void update(
      ZipArchiveOutputStream archive, Content old, Map<String, TreeWalker.Visit> left)
      throws IOException {
    try (ZipFile earlier = ZipFiles.open(call.process(), old)) {
      for (ZipArchiveEntry entry : Collections.list(earlier.getEntries())) {
        TreeWalker.Visit replacement = left.remove(ZipFiles.nameOf(entry));
        if (replacement == null) {
          archive.addRawArchiveEntry(entry, earlier.getRawInputStream(entry));
        } else {
          add(archive, ZipFiles.nameOf(entry), replacement, "updating");
        }
      }
    }
  }

  private void add(ZipArchiveOutputStream archive, String name, TreeWalker.Visit file, String verb)
      throws IOException {
    Content content = contentOf(file);
    var entry = new ZipArchiveEntry(TarNames.toText(name));
    entry.setUnixMode(FileText.rawMode(file.stat()));
    ZipFiles.setTime(call.process(), entry, file.stat().modified(), exactTimes);
    long saved = measure(entry, content);
    entry.setMethod(saved > 0 ? ZipArchiveEntry.DEFLATED : ZipArchiveEntry.STORED);
    archive.putArchiveEntry(entry);
    metered(ContentChannel.stream(content)).copyTo(archive);
    archive.closeArchiveEntry();
    if (!quiet) {
      long percent = Math.round(100.0 * saved / content.size());
      String method = saved > 0 ? "deflated " + percent : "stored 0";
      call.out().println(verb + ": " + name + " (" + method + "%)");
    }
  }

  /** Sets the size and the checksum, and returns how many bytes deflating would save. */
  private long measure(ZipArchiveEntry entry, Content content) throws IOException {
    var data = new CheckedInputStream(ContentChannel.stream(content), new CRC32());
    var deflater = new Deflater(level, true);
    try (var trial = new DeflaterOutputStream(OutputStream.nullOutputStream(), deflater)) {
      entry.setSize(metered(data).copyTo(trial));
      entry.setCrc(data.getChecksum().getValue());
      trial.finish();
      return content.size() - deflater.getBytesWritten();
    } finally {
      deflater.end();
    }
  }

  private Content contentOf(TreeWalker.Visit file) {
    if (file.stat().isSymlink()) {
      return Content.of(call.files().readLink(file.path()));
    }
    return file.stat().isDirectory() ? Content.EMPTY : call.files().read(file.path());
  }

  private MeteredInput metered(InputStream data) {
    return new MeteredInput(call.process(), data, MeteredInput.COMPRESSING);
  }
}
