package dev.createosemu.internal.guest.commands.file.archive;

import dev.createosemu.internal.guest.commands.format.TimeZones;
import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.Content;
import dev.createosemu.internal.guest.os.GuestProcess;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** What {@code zip} and {@code unzip} share. */
final class ZipFiles {
  /** The library's record of a member takes several times the bytes that it is read from. */
  private static final int HEAP_BYTES_PER_INDEX_BYTE = 4;

  /** The format's times start here. */
  private static final Instant EARLIEST = Instant.parse("1980-01-02T00:00:00Z");

  private final GuestProcess process;
  private long indexBytes;
  private boolean indexed;

  private ZipFiles(GuestProcess process) {
    this.process = process;
  }

  static ZipFile open(GuestProcess process, Content content) throws IOException {
    var meter = new ZipFiles(process);
    ZipFile archive =
        ZipFile.builder().setSeekableByteChannel(new ContentChannel(content, meter::count)).get();
    meter.indexed = true;
    return archive;
  }

  static String nameOf(ZipArchiveEntry entry) {
    return Bytes.fromText(entry.getName());
  }

  /** A member holds a local time, which the library always reads in the JVM's zone. */
  static Instant timeOf(GuestProcess process, ZipArchiveEntry entry) {
    Instant time = Instant.ofEpochMilli(entry.getTime());
    boolean exact = entry.getExtraField(X5455_ExtendedTimestamp.HEADER_ID) != null;
    return exact ? time : sameClockTime(time, ZoneId.systemDefault(), TimeZones.of(process));
  }

  static void setTime(GuestProcess process, ZipArchiveEntry entry, Instant time) {
    Instant held = time.isBefore(EARLIEST) ? EARLIEST : time;
    entry.setTime(
        sameClockTime(held, TimeZones.of(process), ZoneId.systemDefault()).toEpochMilli());
  }

  private static Instant sameClockTime(Instant time, ZoneId from, ZoneId to) {
    return time.atZone(from).withZoneSameLocal(to).toInstant();
  }

  private void count(long bytes) {
    process.step(1 + bytes / MeteredInput.PLAIN);
    if (!indexed) {
      indexBytes += bytes;
      process.checkSize(indexBytes * HEAP_BYTES_PER_INDEX_BYTE);
    }
  }
}
