package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.text.Lines;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Ascii;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Verifies the files that one list of checksums names. */
final class DigestCheck {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private final Invocation call;
  private final Algorithm algorithm;
  private final List<Pattern> forms;
  private final boolean silent;
  private int entries;
  private int matched;
  private int malformed;
  private int unreadable;
  private int mismatched;

  DigestCheck(Invocation call, Algorithm algorithm) {
    this.call = call;
    this.algorithm = algorithm;
    this.silent = call.args().has("status");
    String start = "(?s)[ \t]*+(?<escaped>\\\\?)";
    String digest = "(?<digest>\\p{XDigit}{" + algorithm.hexLength() + "})";
    this.forms =
        List.of(
            Pattern.compile(start + digest + "[ \t][ *]?(?<file>.+?)\r?"),
            Pattern.compile(start + algorithm + " ?\\((?<file>.+)\\) ?= ?" + digest + "\r?"));
  }

  /** Returns whether all is well. */
  boolean verify(String listName, Input list) {
    new Lines(call.process(), '\n').forEach(list, this::verifyLine);
    String shownName = listName.equals("-") ? "'standard input'" : listName;
    if (entries == 0) {
      call.warn(shownName + ": no properly formatted checksum lines found");
      return false;
    }
    warn(malformed, "line is", "lines are", "improperly formatted");
    warn(unreadable, "listed file", "listed files", "could not be read");
    warn(mismatched, "computed checksum", "computed checksums", "did NOT match");
    if (matched == 0 && call.args().has("ignore-missing") && !silent) {
      call.warn(shownName + ": no file was verified");
    }
    return matched > 0
        && unreadable + mismatched == 0
        && (malformed == 0 || !call.args().has("strict"));
  }

  private void verifyLine(String line) {
    if (line.isEmpty() || line.startsWith("#")) {
      return;
    }
    for (Pattern form : forms) {
      Matcher entry = form.matcher(line);
      if (entry.matches()) {
        String file = entry.group("file");
        verifyFile(entry.group("escaped").isEmpty() ? file : unescape(file), entry.group("digest"));
        return;
      }
    }
    malformed++;
  }

  private void verifyFile(String file, String expected) {
    entries++;
    try (Input input = call.open(file)) {
      if (algorithm.hexDigest(call.process(), input).equalsIgnoreCase(expected)) {
        matched++;
        if (!call.args().has("quiet")) {
          report(file, "OK");
        }
      } else {
        mismatched++;
        report(file, "FAILED");
      }
    } catch (OsException e) {
      if (e.errno() != Errno.ENOENT || !call.args().has("ignore-missing")) {
        unreadable++;
        call.warn(file + ": " + e.reason());
        report(file, "FAILED open or read");
      }
    }
  }

  private void report(String file, String verdict) {
    if (!silent) {
      call.out().println(file + ": " + verdict);
    }
  }

  private void warn(int count, String one, String many, String problem) {
    if (count > 0 && !silent) {
      call.warn("WARNING: " + count + " " + (count == 1 ? one : many) + " " + problem);
    }
  }

  private static String unescape(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf(Ascii.unescape(escape.group(1).charAt(0)))));
  }
}
