package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.text.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Looks into a tar, a zip or gzipped data, as a byte string. */
public final class Archives {
  /** The most that is unpacked. */
  static final int MOST_BYTES = 128 << 20;

  private static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\3\4";

  private static final int TAR_MAGIC_AT = 257;
  private static final Set<Integer> ZSTD_IN_ZIP =
      Set.of(ZipMethod.ZSTD.getCode(), ZipMethod.ZSTD_DEPRECATED.getCode());

  private Archives() {}

  /** A member, without its times and its owner. The content of a link is its target. */
  public record Member(String name, String mode, String content) {}

  static boolean startsOne(String data) {
    return data.startsWith(GZIP) || data.startsWith(ZIP) || data.startsWith("ustar", TAR_MAGIC_AT);
  }

  /** Returns the members by name; or nothing if it is no archive, is damaged, or holds too much. */
  public static Optional<List<Member>> membersOf(String data) {
    if (!startsOne(data)) {
      return Optional.empty();
    }
    try {
      List<Member> members = data.startsWith(ZIP) ? ofZip(data) : ofTar(unzipped(data));
      members.sort(Comparator.comparing(Member::name));
      members.add(
          0, new Member("", data.startsWith(ZIP) ? "zip" : "tar " + data.startsWith(GZIP), ""));
      return Optional.of(members);
    } catch (IOException | IllegalArgumentException countsAsPlainBytes) {
      return Optional.empty();
    }
  }

  private static String unzipped(String data) throws IOException {
    return data.startsWith(GZIP) ? read(new GZIPInputStream(streamOf(data)), MOST_BYTES) : data;
  }

  private static List<Member> ofTar(String data) throws IOException {
    List<Member> members = new ArrayList<>();
    if (!data.startsWith("ustar", TAR_MAGIC_AT)) {
      members.add(new Member("", "", data));
      return members;
    }
    int room = MOST_BYTES;
    try (var tar = new TarArchiveInputStream(streamOf(data), "ISO-8859-1")) {
      for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
        String content = entry.getLinkName() + read(tar, room);
        room -= content.length();
        members.add(
            new Member(entry.getName(), entry.getLinkFlag() + " " + entry.getMode(), content));
      }
    }
    return members;
  }

  private static List<Member> ofZip(String data) throws IOException {
    List<Member> members = new ArrayList<>();
    int room = MOST_BYTES;
    var channel = new SeekableInMemoryByteChannel(Bytes.toArray(data));
    try (ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (ZSTD_IN_ZIP.contains(entry.getMethod())) {
          throw new IOException("no decoder for zstd");
        }
        String content = read(zip.getInputStream(entry), room);
        room -= content.length();
        members.add(new Member(Bytes.fromText(entry.getName()), "" + entry.getUnixMode(), content));
      }
    }
    return members;
  }

  static String read(InputStream in, int most) throws IOException {
    byte[] content = in.readNBytes(Math.max(0, most));
    if (in.read() >= 0) {
      throw new IOException("too large");
    }
    return Bytes.toString(content);
  }

  static InputStream streamOf(String data) {
    return new ByteArrayInputStream(Bytes.toArray(data));
  }
}
