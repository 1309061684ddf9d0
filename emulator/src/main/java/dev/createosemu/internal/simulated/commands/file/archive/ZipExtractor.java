package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.WriteException;
import dev.createosemu.internal.text.Ascii;
import dev.createosemu.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Extracts, prints or tests the members of a zip archive. */
final class ZipExtractor {
  private static final int WARNING = 1;
  private static final int DAMAGED = 2;
  private static final int CANNOT_WRITE = 50;
  private static final int NAME_WIDTH = 22;
  private static final int LONGEST_LINK = 4095;

  private final Invocation call;
  private final Arguments args;
  private final ZipFile archive;
  private final Unpacker unpacker;

  /** The answer for every file that is in the way: the option -o or -n, or empty to ask. */
  private String overwriting;

  private int status;

  ZipExtractor(Invocation call, Arguments args, ZipFile archive) {
    this.call = call;
    this.args = args;
    this.archive = archive;
    this.unpacker = new Unpacker(call);
    this.overwriting = args.lastOf("n", "o");
  }

  /** Returns the exit code. */
  int extract(List<ZipArchiveEntry> entries) {
    String directory = args.value("d", ".");
    if (!call.files().isDirectory(Paths.parent(directory))) {
      complain(DAMAGED, "checkdir:  cannot create extraction directory: " + directory);
      return status;
    }
    for (ZipArchiveEntry entry : entries) {
      String name = ZipFiles.nameOf(entry);
      try {
        extract(entry, name);
      } catch (IOException e) {
        complain(DAMAGED, "  error:  invalid compressed data in " + name);
      } catch (OsException e) {
        complain(CANNOT_WRITE, "error:  cannot create " + name + "\n        " + e.reason());
      } catch (WriteException e) {
        complain(CANNOT_WRITE, name + ":  write error (disk full?): " + e.reason());
        break;
      }
    }
    unpacker.finish();
    return status;
  }

  private void extract(ZipArchiveEntry entry, String name) throws IOException {
    int method = entry.getMethod();
    if ((method != ZipArchiveEntry.STORED && method != ZipArchiveEntry.DEFLATED)
        || entry.getGeneralPurposeBit().usesEncryption()) {
      throw CommandFailure.unsupported("encryption, or compression other than deflate,");
    }
    var checksum = new CRC32();
    try (var data =
        new MeteredInput(
            call.process(),
            new CheckedInputStream(archive.getInputStream(entry), checksum),
            MeteredInput.EXPANDING)) {
      if (use(entry, name, data) && checksum.getValue() != entry.getCrc()) {
        complain(DAMAGED, name + "  bad CRC");
      }
    }
  }

  /** Returns whether the data was read. */
  private boolean use(ZipArchiveEntry entry, String name, MeteredInput data) throws IOException {
    if (args.has("p")) {
      data.copyTo(call.out());
    } else if (args.has("t")) {
      data.copyTo(OutputStream.nullOutputStream());
      announce("    testing: " + Ascii.padRight(name, NAME_WIDTH) + "   OK");
    } else if (entry.isDirectory()) {
      makeDirectory(entry, pathOf(name));
    } else {
      return makeFile(entry, pathOf(name), data);
    }
    return true;
  }

  private void makeDirectory(ZipArchiveEntry entry, String path) {
    if (!args.has("j") && !path.isEmpty() && !call.files().isDirectory(path)) {
      unpacker.makeDirectory(path, attributes(entry));
      announce("   creating: " + path + "/");
    }
  }

  private boolean makeFile(ZipArchiveEntry entry, String path, InputStream data)
      throws IOException {
    if (call.files().lstatOrNull(path) != null && !mayReplace(path)) {
      return false;
    }
    String shown = Ascii.padRight(path, NAME_WIDTH) + "  ";
    if (entry.isUnixSymlink()) {
      String target = Bytes.toString(data.readNBytes(LONGEST_LINK));
      unpacker.makeRoom(path);
      call.files().makeSymlink(target, path);
      announce("    linking: " + shown + "-> " + target + " ");
    } else {
      unpacker.writeFile(path, data);
      announce(
          (entry.getMethod() == ZipArchiveEntry.STORED ? " extracting: " : "  inflating: ")
              + shown);
    }
    attributes(entry).applyTo(call, path);
    return true;
  }

  private boolean mayReplace(String path) {
    if (!overwriting.isEmpty()) {
      return overwriting.equals("o");
    }
    call.process().err().print("replace " + path + "? [y]es, [n]o, [A]ll, [N]one, [r]ename: ");
    String answer = call.process().fds().exactInput(0).readLine();
    if (answer == null) {
      complain(WARNING, " NULL\n(EOF or read error, treating as \"[N]one\" ...)");
      answer = "N";
    }
    if (answer.startsWith("r")) {
      throw CommandFailure.unsupported("renaming");
    }
    overwriting = answer.startsWith("A") ? "o" : answer.startsWith("N") ? "n" : "";
    return answer.startsWith("A") || answer.startsWith("y");
  }

  private String pathOf(String name) {
    List<String> names = Paths.split(args.has("j") ? Paths.name(name) : name);
    if (name.startsWith("/") || names.contains("..")) {
      complain(WARNING, "warning:  stripped \"/\" or \"../\" from " + name);
    }
    String inside =
        names.stream().filter(each -> !each.equals("..")).collect(Collectors.joining("/"));
    return Paths.join(args.value("d", ""), inside);
  }

  private FileAttributes attributes(ZipArchiveEntry entry) {
    int usual = (entry.isDirectory() ? 0777 : 0666) & ~call.process().umask();
    int mode = entry.getUnixMode() == 0 ? usual : entry.getUnixMode() & 0777;
    return new FileAttributes(mode, null, ZipFiles.timeOf(call.process(), entry));
  }

  private void announce(String line) {
    if (!args.has("q")) {
      call.out().println(line);
    }
  }

  private void complain(int code, String message) {
    call.process().err().println(message);
    status = Math.max(status, code);
  }
}
