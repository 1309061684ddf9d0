package dev.createosemu.internal.simulated.fs;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.StoredOnce;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pcollections.IntTreePMap;
import org.pcollections.PMap;

/**
 * A file's bytes: immutable, so that copies share them, and sparse, so that zeros take no heap. A
 * missing page, and the missing tail of a short one, read as zeros.
 */
@StoredOnce
public final class Content {
  public static final Content EMPTY = new Content(IntTreePMap.empty(), 0, 0, 0, new Object(), 0);

  private static final int PAGE_BYTES = 16_384;
  private static final byte[] ZEROS = new byte[PAGE_BYTES];
  private static final long LARGEST_FILE = 1L << 44;
  private static final int PAGES_PER_RUN = 64;

  private final PMap<Integer, byte[]> pages;
  private final long size;
  private final long writtenBytes;
  private final long heapBytes;

  /** The same for all that were derived from one first write. */
  private final Object lineage;

  /** The heap of all pages that were made on the way here, whether or not they are still in use. */
  private final long madeBytes;

  private Content(
      PMap<Integer, byte[]> pages,
      long size,
      long writtenBytes,
      long heapBytes,
      Object lineage,
      long madeBytes) {
    if (size > LARGEST_FILE || size < 0) {
      throw Errno.EFBIG.exception();
    }
    this.pages = pages;
    this.size = size;
    this.writtenBytes = Math.min(writtenBytes, size);
    this.heapBytes = heapBytes;
    this.lineage = lineage;
    this.madeBytes = madeBytes;
  }

  public static Content of(String byteString) {
    return of(Bytes.toArray(byteString));
  }

  public static Content of(byte[] bytes) {
    return EMPTY.write(0, bytes, 0, bytes.length);
  }

  /** Returns zeros that take disk space, as written ones do, but no heap. */
  public static Content zeros(long size) {
    return EMPTY.writeZeros(0, size);
  }

  public long size() {
    return size;
  }

  /** Returns the bytes that count against the disk: all but the holes. */
  public long writtenBytes() {
    return writtenBytes;
  }

  public long heapBytes() {
    return heapBytes;
  }

  /** Copies bytes out, and returns how many, or -1 at the end. */
  public int read(long position, byte[] buffer, int offset, int length) {
    if (position >= size) {
      return -1;
    }
    int total = (int) Math.min(length, size - position);
    for (int done = 0; done < total; ) {
      int within = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(total - done, PAGE_BYTES - within);
      byte[] page = pages.getOrDefault(pageOf(position + done), ZEROS);
      int stored = Math.max(0, Math.min(count, page.length - within));
      System.arraycopy(page, Math.min(within, page.length), buffer, offset + done, stored);
      Arrays.fill(buffer, offset + done + stored, offset + done + count, (byte) 0);
      done += count;
    }
    return total;
  }

  /** Returns up to the given number of bytes from the start, as a byte string. */
  public String head(int most) {
    byte[] bytes = new byte[(int) Math.min(most, size)];
    read(0, bytes, 0, bytes.length);
    return Bytes.toString(bytes);
  }

  public Content write(long position, byte[] buffer, int offset, int length) {
    if (length == 0) {
      return this;
    }
    PMap<Integer, byte[]> newPages = pages;
    long newHeapBytes = heapBytes;
    long made = madeBytes;
    for (int done = 0; done < length; ) {
      int index = pageOf(position + done);
      int within = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(length - done, PAGE_BYTES - within);
      int from = offset + done;
      byte[] old = newPages.get(index);
      if (old != null || !Arrays.equals(buffer, from, from + count, ZEROS, 0, count)) {
        int oldLength = old == null ? 0 : old.length;
        byte[] page = new byte[Math.max(oldLength, within + count)];
        if (old != null) {
          System.arraycopy(old, 0, page, 0, oldLength);
        }
        System.arraycopy(buffer, from, page, within, count);
        newPages = newPages.plus(index, page);
        newHeapBytes += page.length - oldLength;
        made += Footprint.FILE_PAGE.bytes() + page.length;
      }
      done += count;
    }
    return new Content(
        newPages,
        Math.max(size, position + length),
        writtenBytes + length,
        newHeapBytes,
        pages.isEmpty() ? new Object() : lineage,
        made);
  }

  /** Writes zeros. Beyond the present end, that costs the same for any length. */
  public Content writeZeros(long position, long length) {
    Content result = this;
    long overlapEnd = Math.min(size, position + length);
    for (long at = position; at < overlapEnd; at += PAGE_BYTES) {
      result = result.write(at, ZEROS, 0, (int) Math.min(PAGE_BYTES, overlapEnd - at));
    }
    long newSize = length == 0 ? size : Math.max(size, position + length);
    return new Content(
        result.pages,
        newSize,
        writtenBytes + length,
        result.heapBytes,
        result.lineage,
        result.madeBytes);
  }

  /** Cuts the content, or extends it with a hole. */
  public Content resize(long newSize) {
    if (newSize == 0) {
      return EMPTY;
    }
    PMap<Integer, byte[]> newPages = pages;
    long newHeapBytes = heapBytes;
    if (newSize < size) {
      for (var page : pages.entrySet()) {
        long kept = Math.max(0, newSize - (long) page.getKey() * PAGE_BYTES);
        if (kept < page.getValue().length) {
          newHeapBytes -= page.getValue().length - kept;
          newPages =
              kept == 0
                  ? newPages.minus(page.getKey())
                  : newPages.plus(page.getKey(), Arrays.copyOf(page.getValue(), (int) kept));
        }
      }
    }
    long made = madeBytes + (newHeapBytes < heapBytes ? PAGE_BYTES : 0);
    return new Content(newPages, newSize, writtenBytes, newHeapBytes, lineage, made);
  }

  /**
   * Returns, at once, no less than the heap of the pages that it does not share with an earlier
   * version.
   */
  long mostBytesBeyond(Content earlier) {
    long all = heapBytes + Footprint.FILE_PAGE.times(pages.size());
    return lineage.equals(earlier.lineage) && madeBytes >= earlier.madeBytes
        ? Math.min(all, madeBytes - earlier.madeBytes)
        : all;
  }

  /** Returns the heap of the pages that have not been seen yet, and marks them. */
  long unseenBytes(Set<Object> seen) {
    long sum = 0;
    // Most files have one page, and marking them too would double the marks.
    if (pages.size() == 1 || (pages.size() > 1 && seen.add(this))) {
      for (byte[] page : pages.values()) {
        sum += seen.add(page) ? Footprint.FILE_PAGE.bytes() + page.length : 0;
      }
    }
    return sum;
  }

  /** Its form in the stored format. */
  record Stored(long size, long writtenBytes, List<Run> runs) {}

  /** Neighbouring pages, which are listed again only if one of them changes. */
  @StoredOnce
  record Run(SortedMap<Integer, byte[]> pages) {}

  @JsonValue
  Stored stored() {
    Map<Integer, Run> runs = new TreeMap<>();
    pages.forEach(
        (index, page) ->
            runs.computeIfAbsent(index / PAGES_PER_RUN, unused -> new Run(new TreeMap<>()))
                .pages
                .put(index, page));
    return new Stored(size, writtenBytes, List.copyOf(runs.values()));
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Content of(Stored stored) {
    PMap<Integer, byte[]> pages = IntTreePMap.empty();
    for (Run run : stored.runs) {
      pages = pages.plusAll(run.pages);
    }
    long heapBytes = pages.values().stream().mapToLong(page -> page.length).sum();
    return new Content(pages, stored.size, stored.writtenBytes, heapBytes, new Object(), 0);
  }

  private static int pageOf(long position) {
    return (int) (position / PAGE_BYTES);
  }
}
