package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.commands.format.Utf8;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Trim;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Where;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;

/** Matches glob patterns against strings, as the shell's options and locale say. */
public final class Patterns {
  private static final int HEAP_BYTES_PER_CHARACTER = 24;

  private Patterns() {}

  /** As {@code case}, or as {@code [[ ]]}, in which extended patterns always work. */
  public static boolean matches(ShellState state, String pattern, String text, boolean extended) {
    Set<Glob.Flag> flags = flags(state, state.isOn(Option.NOCASEMATCH));
    if (extended) {
      flags.add(Glob.Flag.EXTENDED);
    }
    return compile(state, pattern, flags).matches(text);
  }

  static String trim(ShellState state, String text, String pattern, Trim trim) {
    Glob glob = compile(state, pattern, flags(state, false));
    if (trim.suffix()) {
      int start = suffixStart(state, glob, text, trim.longest());
      return start < 0 ? text : text.substring(0, start);
    }
    BitSet lengths = glob.matchLengths(text, 0);
    int length = trim.longest() ? lengths.length() - 1 : lengths.nextSetBit(0);
    return text.substring(Math.max(0, length));
  }

  /** In the replacement, {@code &} stands for the match unless a backslash precedes it. */
  static String replace(
      ShellState state, String text, String pattern, String replacement, Where where) {
    Glob glob = compile(state, pattern, flags(state, state.isOn(Option.NOCASEMATCH)));
    if (where == Where.END) {
      int start = suffixStart(state, glob, text, true);
      return start < 0
          ? text
          : text.substring(0, start) + fill(state, replacement, text.substring(start));
    }
    if (where == Where.START || (text.isEmpty() && !pattern.isEmpty())) {
      int length = glob.matchLengths(text, 0).length() - 1;
      return length < 0
          ? text
          : fill(state, replacement, text.substring(0, length)) + text.substring(length);
    }
    var result = new Text(state.process(), "");
    int copied = 0;
    int index = 0;
    while (index < text.length() && (copied == 0 || where == Where.EVERYWHERE)) {
      int length = glob.matchLengths(text, index).length() - 1;
      if (length > 0) {
        result.literal(text.substring(copied, index));
        copied = index + length;
        result.literal(fill(state, replacement, text.substring(index, copied)));
      }
      index += length > 0 ? length : Strings.width(state, text, index);
    }
    result.literal(text.substring(copied));
    return result.toString();
  }

  static Set<Glob.Flag> flags(ShellState state, boolean ignoreCase) {
    Set<Glob.Flag> flags = EnumSet.noneOf(Glob.Flag.class);
    if (ignoreCase) {
      flags.add(Glob.Flag.IGNORE_CASE);
    }
    if (state.hasExtendedGlobs()) {
      flags.add(Glob.Flag.EXTENDED);
    }
    if (state.isUtf8()) {
      flags.add(Glob.Flag.UTF8);
    }
    return flags;
  }

  static Glob compile(ShellState state, String pattern, Set<Glob.Flag> flags) {
    state.process().checkSize((long) pattern.length() * HEAP_BYTES_PER_CHARACTER);
    Meter.scanned(state.process(), pattern);
    return Glob.compile(pattern, flags, state.process()::step);
  }

  private static int suffixStart(ShellState state, Glob glob, String text, boolean longest) {
    for (int i = 0; i <= text.length(); i++) {
      int start = longest ? i : text.length() - i;
      boolean withinCharacter =
          state.isUtf8() && start < text.length() && Utf8.isContinuation(text.charAt(start));
      if (!withinCharacter && glob.matchLengths(text, start).get(text.length() - start)) {
        return start;
      }
    }
    return -1;
  }

  private static String fill(ShellState state, String replacement, String match) {
    if (replacement.indexOf('&') < 0 && replacement.indexOf('\\') < 0) {
      return replacement;
    }
    var filled = new Text(state.process(), "");
    int index = 0;
    while (index < replacement.length()) {
      boolean escaped =
          replacement.startsWith("\\&", index) || replacement.startsWith("\\\\", index);
      index += escaped ? 1 : 0;
      char next = replacement.charAt(index++);
      boolean isMatch = next == '&' && !escaped && state.isOn(Option.PATSUB_REPLACEMENT);
      filled.literal(isMatch ? match : String.valueOf(next));
    }
    return filled.toString();
  }
}
