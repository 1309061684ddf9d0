package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.text.Bytes;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/** {@code tar -t} and {@code tar -x}: goes through an archive for the members that are wanted. */
final class TarReader {
  private static final int BLOCK_BYTES = 512;
  private static final List<String> OTHER_COMPRESSIONS =
      List.of("BZh", "\u00fd7zXZ", "(\u00b5/\u00fd");

  private final Invocation call;
  private final Arguments args;
  private final TarSelection selection;
  private final TarListing listing;
  private final TarExtractor extractor;
  private final Map<String, Predicate<String>> wanted = new LinkedHashMap<>();
  private final Set<String> found = new HashSet<>();

  TarReader(Invocation call, Arguments args, TarSelection selection) {
    this.call = call;
    this.args = args;
    this.selection = selection;
    this.listing = new TarListing(call.process(), args, args.has("O"));
    this.extractor = new TarExtractor(call, args);
    for (TarSelection.Member member : selection.members()) {
      String name = withoutFinalSlash(member.name());
      wanted.put(member.name(), member.matching().member(call.process(), name));
    }
  }

  void read() {
    var file = new TarFile(call, args, OpenMode.READ);
    if (args.has("x")) {
      Tar.enter(call, destination());
    }
    try (Input input = call.process().fds().input(file.fd());
        InputStream plain = expanded(input)) {
      readMembers(plain);
      // Only at its very end does gzip's checksum show whether the data was sound.
      if (!plain.equals(input) || args.has("I")) {
        plain.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw Tar.fatal(call, describe(e));
    } catch (OsException e) {
      throw Tar.fatal(call, args.value("f", "-") + ": Cannot read: " + e.reason());
    }
    file.finish();
    extractor.finish();
    wanted.keySet().stream()
        .filter(name -> !found.contains(name))
        .forEach(name -> call.error(name + ": Not found in archive"));
  }

  private String destination() {
    List<String> directories =
        selection.members().stream().map(TarSelection.Member::directory).distinct().toList();
    if (directories.size() > 1) {
      throw CommandFailure.unsupported("extracting into several directories");
    }
    String directory = directories.isEmpty() ? selection.directory() : directories.get(0);
    return directory.isEmpty() ? "." : directory;
  }

  private InputStream expanded(Input input) throws IOException {
    boolean compressed = GzipStreams.isAhead(input);
    if (compressed && !args.has("z") && !call.process().fds().isSeekable(input.fd())) {
      throw Tar.fatal(call, "Archive is compressed. Use -z option");
    }
    return compressed || args.has("z") ? GzipStreams.expanding(call.process(), input) : input;
  }

  private void readMembers(InputStream plain) throws IOException {
    var buffered = new BufferedInputStream(plain);
    if (!startsAsTar(buffered)) {
      call.error("This does not look like a tar archive");
      return;
    }
    var source = new MeteredInput(call.process(), buffered, MeteredInput.PLAIN);
    var archive = new TarArchiveInputStream(source, "UTF-8");
    for (TarArchiveEntry entry; (entry = next(archive, source)) != null; ) {
      String name = Bytes.fromText(entry.getName());
      if (isWanted(withoutFinalSlash(name))) {
        listing.print(entry, name);
        if (args.has("x")) {
          extractor.extract(entry, archive);
        }
      }
      new MeteredInput(call.process(), archive, MeteredInput.PLAIN)
          .copyTo(OutputStream.nullOutputStream());
    }
  }

  private static @Nullable TarArchiveEntry next(TarArchiveInputStream archive, MeteredInput source)
      throws IOException {
    source.setRetained(true);
    TarArchiveEntry entry = archive.getNextEntry();
    source.setRetained(false);
    if (entry != null && !entry.isCheckSumOK()) {
      throw new IOException("Damaged tar header");
    }
    return entry;
  }

  private static boolean startsAsTar(BufferedInputStream input) throws IOException {
    input.mark(BLOCK_BYTES);
    byte[] block = input.readNBytes(BLOCK_BYTES);
    input.reset();
    if (Arrays.equals(block, new byte[BLOCK_BYTES]) || hasChecksum(block)) {
      return true;
    }
    if (OTHER_COMPRESSIONS.stream().anyMatch(Bytes.toString(block)::startsWith)) {
      throw CommandFailure.unsupported("compression other than gzip");
    }
    return false;
  }

  private static boolean hasChecksum(byte[] block) {
    try {
      return block.length == BLOCK_BYTES && TarUtils.verifyCheckSum(block);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  private boolean isWanted(String name) {
    List<String> askers =
        wanted.entrySet().stream()
            .filter(member -> member.getValue().test(name))
            .map(Map.Entry::getKey)
            .toList();
    found.addAll(askers);
    return (wanted.isEmpty() || !askers.isEmpty()) && !selection.excludes(name);
  }

  private String describe(IOException failure) {
    if (failure instanceof ZipException || failure instanceof EOFException) {
      call.process().err().println("\ngzip: stdin: " + GzipStreams.describe(failure));
      return "Child returned status 1";
    }
    String message = Bytes.fromText(String.valueOf(failure.getMessage()));
    return message.startsWith("Truncated") ? "Unexpected EOF in archive" : message;
  }

  private static String withoutFinalSlash(String name) {
    return name.length() > 1 && name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
  }
}
