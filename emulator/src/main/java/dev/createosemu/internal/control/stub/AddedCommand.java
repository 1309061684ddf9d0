package dev.createosemu.internal.control.stub;

import com.google.re2j.Pattern;
import dev.createosemu.CommandStub;
import dev.createosemu.CommandStub.ArgsMatch;
import dev.createosemu.internal.config.StubReader;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Nearest;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares command lines, as text, with one stub. */
final class AddedCommand extends AddedStub {
  private final CommandStub stub;
  private final String program;
  private final List<String> leadingArgs;
  private final @Nullable Pattern pattern;

  AddedCommand(CommandStub stub) {
    super(stub.mostUses());
    this.stub = stub;
    this.program = Bytes.fromText(stub.program());
    ArgsMatch match = stub.argsMatch();
    this.pattern = match instanceof ArgsMatch.Regex it ? StubReader.compile(it.pattern()) : null;
    if (match instanceof ArgsMatch.Exact exact) {
      this.leadingArgs = exact.args();
    } else {
      this.leadingArgs = match instanceof ArgsMatch.Prefix prefix ? prefix.args() : List.of();
    }
  }

  CommandStub stub() {
    return stub;
  }

  /** Returns its name or path as a byte string. */
  String program() {
    return program;
  }

  boolean fits(List<String> args) {
    if (pattern != null) {
      return pattern.matcher(String.join(" ", args)).find();
    }
    return argsInCommon(args) == leadingArgs.size()
        && (!isExact() || args.size() == leadingArgs.size());
  }

  /** Whether a program is such as {@code python} to {@code python3}, or in another directory. */
  boolean resembles(String otherProgram) {
    return Nearest.distance(unversioned(stub.program()), unversioned(otherProgram)) <= 1;
  }

  /** Returns 0 for arguments that fit, and more the less they do. */
  int distanceTo(List<String> args) {
    if (fits(args)) {
      return 0;
    }
    String wanted = pattern == null ? String.join(" ", leadingArgs) : pattern.pattern();
    List<String> compared =
        pattern != null || isExact() ? args : args.stream().limit(leadingArgs.size()).toList();
    return 1 + Nearest.distance(wanted, String.join(" ", compared));
  }

  /** Says why it did not answer its own program with these arguments. */
  String differenceTo(List<String> args) {
    if (fits(args)) {
      return whySpent();
    }
    if (pattern != null) {
      return "the stub's pattern is not found in " + quoted(String.join(" ", args));
    }
    int index = argsInCommon(args);
    return "argument %s is %s where the stub has %s"
        .formatted(
            index + 1,
            index < args.size() ? quoted(args.get(index)) : "missing",
            index < leadingArgs.size() ? quoted(leadingArgs.get(index)) : "none");
  }

  String differenceTo(String otherProgram) {
    return "the program is %s where the stub has %s"
        .formatted(quoted(otherProgram), quoted(stub.program()));
  }

  @Override
  String subject() {
    String line = lineOf(Stream.concat(Stream.of(stub.program()), leadingArgs.stream()).toList());
    if (pattern != null) {
      return line + " /" + shortened(pattern.pattern()) + "/";
    }
    return isExact() ? line : line + " ...";
  }

  /** Quotes the words that need it, since a stub tells "a b" from "a" and "b". */
  static String lineOf(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[^\\s\"\\p{Cntrl}]+") ? shortened(word) : quoted(word))
        .collect(Collectors.joining(" "));
  }

  private boolean isExact() {
    return stub.argsMatch() instanceof ArgsMatch.Exact;
  }

  private int argsInCommon(List<String> args) {
    int count = 0;
    while (count < Math.min(args.size(), leadingArgs.size())
        && args.get(count).equals(leadingArgs.get(count))) {
      count++;
    }
    return count;
  }

  private static String unversioned(String program) {
    return shortened(Paths.name(program)).replaceFirst("(?<=\\D)[\\d.]+$", "");
  }
}
