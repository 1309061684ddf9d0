package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.pattern.sed.Escapes.Context;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Flag;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Syntax;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the delimited parts of a script: regex addresses, {@code s} and {@code y}. */
final class PatternParser {
  private final GuestProcess process;
  private final ScriptReader source;
  private final Syntax syntax;
  private final boolean utf8;

  PatternParser(GuestProcess process, ScriptReader source, boolean extended) {
    this.process = process;
    this.source = source;
    this.syntax = extended ? Syntax.EXTENDED : Syntax.BASIC;
    this.utf8 = Characters.areUtf8(process.environment());
  }

  Address address() {
    String pattern = source.delimited(source.next(), true, "address regex");
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    while (source.skipBlanks() == 'I' || source.peek() == 'M') {
      flags.add(source.next() == 'I' ? Flag.IGNORE_CASE : Flag.MULTILINE);
    }
    return new Address.Matching(compile(pattern, flags));
  }

  /** Parses what follows {@code s}. The supplier reads the file name of a {@code w} flag. */
  Action substitution(Supplier<String> outputFile) {
    int delimiter = source.next();
    String pattern = source.delimited(delimiter, true, "`s' command");
    String text = source.delimited(delimiter, false, "`s' command");
    var replacement = new Replacement(Escapes.expand(text, Context.REPLACEMENT), utf8);
    Set<Flag> regexFlags = EnumSet.noneOf(Flag.class);
    Action.Flags flags = flags(regexFlags, outputFile);
    source.take(';');
    PosixRegex regex = compile(pattern, regexFlags);
    if (regex != null && replacement.highestGroup() > regex.groupCount()) {
      throw source.error(replacement.invalidReference());
    }
    return new Action.Substitute(regex, replacement, flags);
  }

  Action transliteration() {
    int delimiter = source.next();
    List<String> from = characters(source.delimited(delimiter, false, "`y' command"));
    List<String> to = characters(source.delimited(delimiter, false, "`y' command"));
    if (from.size() != to.size()) {
      throw source.error("strings for `y' command are different lengths");
    }
    Map<String, String> characters = new HashMap<>();
    for (int i = 0; i < from.size(); i++) {
      characters.put(from.get(i), to.get(i));
    }
    return new Action.Transliterate(characters);
  }

  private Action.Flags flags(Set<Flag> regexFlags, Supplier<String> outputFile) {
    long occurrence = 0;
    boolean global = false;
    boolean print = false;
    boolean execute = false;
    String file = null;
    while (!source.atEndOfCommand()) {
      if (source.seesDigit()) {
        occurrence = occurrence(occurrence);
        continue;
      }
      switch (source.next()) {
        case 'g' -> global = once(global, "`g'");
        case 'p' -> print = once(print, "`p'");
        case 'e' -> execute = true;
        case 'i', 'I' -> regexFlags.add(Flag.IGNORE_CASE);
        case 'm', 'M' -> regexFlags.add(Flag.MULTILINE);
        case 'w' -> file = outputFile.get();
        default -> throw source.error("unknown option to `s'");
      }
    }
    return new Action.Flags(Math.max(1, occurrence), global, print, execute, file);
  }

  private long occurrence(long earlier) {
    long occurrence = source.number();
    once(earlier > 0, "number");
    if (occurrence == 0) {
      throw source.error("number option to `s' command may not be zero");
    }
    return occurrence;
  }

  private boolean once(boolean alreadyGiven, String option) {
    if (alreadyGiven) {
      throw source.error("multiple " + option + " options to `s' command");
    }
    return true;
  }

  private @Nullable PosixRegex compile(String pattern, Set<Flag> flags) {
    if (pattern.isEmpty()) {
      if (!flags.isEmpty()) {
        throw source.error("cannot specify modifiers on empty regexp");
      }
      return null;
    }
    flags.add(Flag.REFUSE_BARE_CLASS);
    flags.add(Flag.REFUSE_LONE_PARENTHESIS);
    try {
      return PosixRegex.compile(process, Escapes.expand(pattern, Context.REGEX), syntax, flags);
    } catch (CommandFailure e) {
      throw e.reworded(source.error(e.reason()).reason());
    }
  }

  private List<String> characters(String escaped) {
    String text = Escapes.expand(escaped, Context.TEXT);
    List<String> characters = new ArrayList<>();
    Characters.forEach(text, utf8, characters::add);
    return characters;
  }
}
