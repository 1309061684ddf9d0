package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.recording.call.Archives.Member;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.archivers.ar.ArArchiveEntry;
import org.apache.commons.compress.archivers.ar.ArArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/**
 * All that is packed in some output, at any depth.
 *
 * @param unreadable the names of packed parts that are damaged, too large or in a format such as
 *     zstd, with {@code ""} for the output itself
 */
public record Unpacked(List<Member> members, List<String> unreadable) {
  private static final String XZ = "\u00fd7zXZ\0";
  private static final String AR = "!<arch>\n";
  private static final Pattern BZIP2 = Pattern.compile("BZh[1-9]1AY&SY");
  private static final Pattern ZLIB = Pattern.compile("x[\\x01\\x5e\\x9c\\xda]");

  /** Zstd, LZ4, lzip, LZMA, 7z, RAR and compress. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "\\(\\xb5/\\xfd|\\x04\"M\\x18|LZIP\\x01|]\\x00\\x00..\\xff{8}|7z\\xbc\\xaf|Rar!\\x1a|\\x1f\\x9d",
          Pattern.DOTALL);

  /** A bundle has a line before its pack, and git's protocol the number of a band. */
  private static final Pattern GIT_PACK = Pattern.compile("(?<![^\\n\\x01])" + GitPack.START);

  /** Gzip, zip, xz, bzip2, zstd and a packfile, which is how a command's text brings them out. */
  private static final Pattern IN_BASE64 =
      Pattern.compile(
          "(?<![\\w+/])(?:H4sI|UEsDB|/Td6WFo|Qlpo|KLUv/|UEFDSw)[A-Za-z0-9+/\\r\\n]{20,}+");

  public static Unpacked from(String data) {
    var all = new Unpacked(new ArrayList<>(), new ArrayList<>());
    long room = 2L * Archives.MOST_BYTES - all.unpack(new Member("", "", data), true);
    for (int i = 0; i < all.members.size(); i++) {
      if (room < 0) {
        all.unreadable.add("");
        break;
      }
      room -= all.unpack(all.members.get(i), false);
    }
    return all;
  }

  /** Returns how many bytes it has added. */
  private long unpack(Member outer, boolean isOutput) {
    try {
      List<Member> inner = partsOf(outer, isOutput);
      members.addAll(inner);
      return inner.stream().mapToLong(each -> each.content().length() + 1L).sum();
    } catch (IOException | IllegalArgumentException e) {
      // Text, too, can start as zlib does.
      if (!ZLIB.matcher(outer.content()).lookingAt()) {
        unreadable.add(outer.name());
      }
      return 0;
    }
  }

  private static List<Member> partsOf(Member outer, boolean isOutput) throws IOException {
    String data = outer.content();
    if (Archives.startsOne(data)) {
      return Archives.membersOf(data).orElseThrow(IOException::new);
    } else if (data.startsWith(AR)) {
      return ofAr(data);
    } else if (OTHER_FORMAT.matcher(data).lookingAt()) {
      throw new IOException("no decoder");
    }
    return contentsOf(data, isOutput).stream().map(it -> new Member(outer.name(), "", it)).toList();
  }

  private static List<String> contentsOf(String data, boolean isOutput) throws IOException {
    if (data.startsWith(XZ)) {
      return allOf(
          XZCompressorInputStream.builder()
              .setInputStream(Archives.streamOf(data))
              .setDecompressConcatenated(true)
              .setMemoryLimitKiB(Archives.MOST_BYTES >> 10)
              .get());
    } else if (BZIP2.matcher(data).lookingAt()) {
      return allOf(new BZip2CompressorInputStream(Archives.streamOf(data), true));
    } else if (ZLIB.matcher(data).lookingAt()) {
      return allOf(new InflaterInputStream(Archives.streamOf(data)));
    }
    Matcher pack = GIT_PACK.matcher(data);
    if (data.contains(GitPack.START) && pack.find()) {
      return GitPack.objectsOf(data.substring(pack.start()));
    }
    return isOutput
        ? IN_BASE64.matcher(data).results().map(it -> decoded(it.group())).toList()
        : List.of();
  }

  /** The line after it may have been taken for more of it. */
  private static String decoded(String base64) {
    String letters = base64.replace("\n", "").replace("\r", "");
    return Bytes.toString(
        Base64.getDecoder().decode(letters.length() % 4 == 1 ? letters + "A" : letters));
  }

  private static List<String> allOf(InputStream packed) throws IOException {
    try (packed) {
      return List.of(Archives.read(packed, Archives.MOST_BYTES));
    }
  }

  private static List<Member> ofAr(String data) throws IOException {
    List<Member> members = new ArrayList<>();
    try (var ar = new ArArchiveInputStream(Archives.streamOf(data))) {
      for (ArArchiveEntry entry; (entry = ar.getNextEntry()) != null; ) {
        members.add(
            new Member(Bytes.fromText(entry.getName()), "", Archives.read(ar, data.length())));
      }
    }
    return members;
  }
}
