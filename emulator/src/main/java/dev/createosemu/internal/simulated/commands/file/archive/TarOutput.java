package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;

/**
 * Writes an archive with the very bytes that GNU's tar writes, because builds compare checksums of
 * archives. The library's writer lays its headers out otherwise.
 */
final class TarOutput {
  private static final int BLOCK_BYTES = 512;
  private static final int RECORD_BYTES = 20 * BLOCK_BYTES;
  private static final int NAME_BYTES = 100;
  private static final int PREFIX_BYTES = 155;
  private static final int OWNER_BYTES = 32;
  private static final int CHECKSUM_OFFSET = 148;

  private final OutputStream out;
  private final Format format;
  private final boolean numericOwners;
  private long written;

  enum Format {
    GNU,
    USTAR;

    static Format named(String name) {
      return switch (name) {
        case "gnu" -> GNU;
        case "ustar" -> USTAR;
        default -> throw CommandFailure.unsupported("--format=" + name);
      };
    }
  }

  /** A member that the format has no room for. Nothing of it has been written. */
  static final class DoesNotFit extends Exception {
    DoesNotFit(String reason) {
      super(reason, null, false, false);
    }
  }

  TarOutput(OutputStream out, Format format, boolean numericOwners) {
    this.out = out;
    this.format = format;
    this.numericOwners = numericOwners;
  }

  void add(TarArchiveEntry entry, MeteredInput data) throws IOException, DoesNotFit {
    String name = Bytes.fromText(entry.getName());
    String link = Bytes.fromText(entry.getLinkName());
    int slash = -1;
    if (format == Format.GNU) {
      addIfLong(link, TarConstants.LF_GNUTYPE_LONGLINK);
      addIfLong(name, TarConstants.LF_GNUTYPE_LONGNAME);
    } else if (link.length() > NAME_BYTES) {
      throw new DoesNotFit("link name is too long; not dumped");
    } else if (name.length() > NAME_BYTES) {
      slash = name.lastIndexOf('/', Math.min(PREFIX_BYTES, name.length() - 2));
      if (slash <= 0 || name.length() - slash - 1 > NAME_BYTES) {
        throw new DoesNotFit("file name is too long (cannot be split); not dumped");
      }
    }
    write(header(entry, name.substring(0, Math.max(0, slash)), name.substring(slash + 1)));
    written += data.copyTo(out);
    padTo(BLOCK_BYTES);
  }

  void finish() throws IOException {
    write(text("", 2 * BLOCK_BYTES));
    padTo(RECORD_BYTES);
  }

  /** A name that a header has no room for goes before it, as the data of a member of its own. */
  private void addIfLong(String name, byte type) throws IOException, DoesNotFit {
    if (name.length() > NAME_BYTES) {
      var carrier = new TarArchiveEntry("././@LongLink", type);
      carrier.setMode(0644);
      carrier.setModTime(0);
      carrier.setSize(name.length() + 1L);
      carrier.setNames(numericOwners ? "" : "root", numericOwners ? "" : "root");
      write(header(carrier, "", carrier.getName()) + name + "\0");
      padTo(BLOCK_BYTES);
    }
  }

  private String header(TarArchiveEntry entry, String prefix, String name) throws DoesNotFit {
    boolean gnu = format == Format.GNU;
    var header =
        new StringBuilder(text(name, NAME_BYTES))
            .append(number(entry.getMode(), 8))
            .append(number(entry.getLongUserId(), 8))
            .append(number(entry.getLongGroupId(), 8))
            .append(number(entry.getSize(), 12))
            .append(number(entry.getLastModifiedTime().to(TimeUnit.SECONDS), 12))
            .append(" ".repeat(8))
            .append((char) entry.getLinkFlag())
            .append(text(Bytes.fromText(entry.getLinkName()), NAME_BYTES))
            .append(gnu ? "ustar  \0" : "ustar\0" + "00")
            .append(text(Bytes.fromText(entry.getUserName()), OWNER_BYTES - 1) + "\0")
            .append(text(Bytes.fromText(entry.getGroupName()), OWNER_BYTES - 1) + "\0")
            .append(gnu ? text("", 16) : number(0, 8).repeat(2))
            .append(prefix);
    String checksum = number(header.chars().sum(), 7);
    header.replace(CHECKSUM_OFFSET, CHECKSUM_OFFSET + checksum.length(), checksum);
    return text(header.toString(), BLOCK_BYTES);
  }

  /** A number is octal if it fits so. GNU's format otherwise has it in binary, after a set bit. */
  private String number(long value, int width) throws DoesNotFit {
    String octal = Long.toOctalString(value);
    if (octal.length() < width) {
      return "0".repeat(width - 1 - octal.length()) + octal + "\0";
    }
    if (format != Format.GNU) {
      throw new DoesNotFit("value " + value + " out of range");
    }
    var binary = new StringBuilder().append((char) (value < 0 ? 0xFF : 0x80));
    for (int place = width - 2; place >= 0; place--) {
      binary.append((char) ((value >> Math.min(Long.SIZE - 1, place * Byte.SIZE)) & 0xFF));
    }
    return binary.toString();
  }

  private static String text(String bytes, int width) {
    return bytes.length() < width
        ? bytes + "\0".repeat(width - bytes.length())
        : bytes.substring(0, width);
  }

  private void padTo(int unit) throws IOException {
    write(text("", Math.floorMod(-written, unit)));
  }

  private void write(String bytes) throws IOException {
    out.write(Bytes.toArray(bytes));
    written += bytes.length();
  }
}
