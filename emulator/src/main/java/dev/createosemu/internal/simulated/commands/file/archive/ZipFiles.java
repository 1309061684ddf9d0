package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.format.TimeZones;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.X5455_ExtendedTimestamp;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** What {@code zip} and {@code unzip} share. */
final class ZipFiles {
  /** The library's record of a member takes several times the bytes that it is read from. */
  private static final int HEAP_BYTES_PER_INDEX_BYTE = 4;

  /** Where a member's header has its time. */
  private static final int TIME_OFFSET = 10;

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
    for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
      if (!hasExactTime(entry)) {
        LocalDateTime clock = clockTime(content, entry);
        entry.setTime(clock.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
        if (isSkipped(clock)) {
          addExactTime(entry, clock.atZone(TimeZones.of(process)).toInstant());
        }
      }
    }
    return archive;
  }

  static String nameOf(ZipArchiveEntry entry) {
    return Bytes.fromText(entry.getName());
  }

  /** A member holds a local time, which the library always reads in the JVM's zone. */
  static Instant timeOf(GuestProcess process, ZipArchiveEntry entry) {
    if (entry.getExtraField(X5455_ExtendedTimestamp.HEADER_ID)
            instanceof X5455_ExtendedTimestamp field
        && field.isBit0_modifyTimePresent()) {
      return field.getModifyFileTime().toInstant();
    }
    Instant time = Instant.ofEpochMilli(entry.getTime());
    return hasExactTime(entry)
        ? time
        : sameClockTime(time, ZoneId.systemDefault(), TimeZones.of(process));
  }

  static void setTime(GuestProcess process, ZipArchiveEntry entry, Instant time, boolean exact) {
    Instant held = time.isBefore(EARLIEST) ? EARLIEST : time;
    entry.setTime(
        sameClockTime(held, TimeZones.of(process), ZoneId.systemDefault()).toEpochMilli());
    if (exact || isSkipped(LocalDateTime.ofInstant(time, TimeZones.of(process)))) {
      addExactTime(entry, time);
    }
  }

  /** The library cannot hold a local time that the JVM's zone skips in spring. */
  private static boolean isSkipped(LocalDateTime time) {
    return ZoneId.systemDefault().getRules().getValidOffsets(time).isEmpty();
  }

  /** The extra field holds 32 bits of seconds. */
  private static void addExactTime(ZipArchiveEntry entry, Instant time) {
    if (time.getEpochSecond() == (int) time.getEpochSecond()) {
      var field = new X5455_ExtendedTimestamp();
      field.setModifyFileTime(FileTime.from(time));
      entry.addExtraField(field);
    }
  }

  /** Only a member with the extra times of Unix or NTFS has a real time of access. */
  private static boolean hasExactTime(ZipArchiveEntry entry) {
    return entry.getExtraField(X5455_ExtendedTimestamp.HEADER_ID) != null
        || (entry.getLastAccessTime() != null && entry.getLastAccessTime().toMillis() >= 0);
  }

  /** The library reads this by the calendar of the JVM's locale, which may not be Gregorian. */
  private static LocalDateTime clockTime(Content archive, ZipArchiveEntry entry)
      throws IOException {
    ByteBuffer field = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (var channel = new ContentChannel(archive, bytes -> {})) {
      channel.position(entry.getLocalHeaderOffset() + TIME_OFFSET).read(field);
    }
    int bits = field.getInt(0);
    return LocalDateTime.of(1980 + (bits >>> 25), 1, 1, 0, 0)
        .plusMonths(((bits >> 21) & 0xF) - 1L)
        .plusDays(((bits >> 16) & 0x1F) - 1L)
        .plusHours((bits >> 11) & 0x1F)
        .plusMinutes((bits >> 5) & 0x3F)
        .plusSeconds((bits & 0x1F) * 2L);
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
