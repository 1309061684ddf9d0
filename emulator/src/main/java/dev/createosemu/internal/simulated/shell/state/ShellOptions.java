package dev.createosemu.internal.simulated.shell.state;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.NotSupported;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which options are on. */
public final class ShellOptions {
  private static final String LETTER_ORDER = "abefhikmnptuvxBCEHPTcs";
  private static final Set<Option> UNSUPPORTED =
      EnumSet.of(Option.KEYWORD, Option.ONECMD, Option.POSIX);

  private static final Set<Option> ALWAYS_ON =
      EnumSet.of(
          Option.COMMENTS,
          Option.EXTQUOTE,
          Option.GLOBASCIIRANGES,
          Option.INTERACTIVE_COMMENTS,
          Option.PROMPTVARS);

  private final Dialect dialect;
  private final EnumSet<Option> enabled;

  ShellOptions(Dialect dialect) {
    this.dialect = dialect;
    this.enabled = EnumSet.noneOf(Option.class);
    set(Option.EXPAND_ALIASES, dialect.has(Trait.ALIASES_IN_SCRIPTS));
    set(Option.INHERIT_ERREXIT, !dialect.has(Trait.DETACHED_SUBSTITUTIONS));
    set(Option.LOCALVAR_INHERIT, dialect.has(Trait.INHERITING_LOCALS));
    set(Option.GLOBSKIPDOTS, !dialect.has(Trait.GLOBS_DOT_ENTRIES));
    set(Option.BRACEEXPAND, dialect.has(Trait.BRACE_EXPANSION));
    set(Option.PATSUB_REPLACEMENT, dialect.has(Trait.EXTENDED_PARAMETERS));
    set(Option.CHECKHASH, !dialect.has(Trait.EXTENDED_BUILTINS));
    enabled.addAll(ALWAYS_ON);
    Collections.addAll(
        enabled,
        Option.HASHALL,
        Option.CHECKWINSIZE,
        Option.CMDHIST,
        Option.COMPLETE_FULLQUOTE,
        Option.FORCE_FIGNORE,
        Option.HOSTCOMPLETE,
        Option.PROGCOMP,
        Option.SOURCEPATH);
  }

  ShellOptions(ShellOptions original) {
    this.dialect = original.dialect;
    this.enabled = original.enabled.clone();
  }

  public boolean isOn(Option option) {
    return enabled.contains(option);
  }

  public void set(Option option, boolean on) {
    if ((on ? UNSUPPORTED : ALWAYS_ON).contains(option)) {
      throw CommandFailure.unsupported((on ? "the option " : "turning off ") + option.label());
    } else if (on) {
      enabled.add(option);
    } else {
      enabled.remove(option);
    }
  }

  /** Returns the options of {@code shopt}, or else those of {@code set -o}. */
  public List<Option> all(boolean ofShopt) {
    return Stream.of(Option.values())
        .filter(option -> ofShopt ? option.family == Option.Family.SHOPT : isSettable(option))
        .toList();
  }

  public @Nullable Option named(String label, boolean ofShopt) {
    return all(ofShopt).stream().filter(each -> each.label().equals(label)).findAny().orElse(null);
  }

  public Option require(String label) {
    Option option = named(label, false);
    if (option == null) {
      throw new CommandFailure(2, dialect.say(Message.BAD_OPTION_NAME, label));
    }
    return option;
  }

  public Option requireShopt(String label) {
    Option option = named(label, true);
    if (option == null) {
      throw new NotSupported(
          label + ": invalid shell option name, or not supported by the emulator");
    }
    return option;
  }

  /**
   * Takes and applies leading words such as {@code -eu} and {@code +o pipefail}.
   *
   * @param special is offered each letter first, with whether it is turned on, and may take it
   * @return whether {@code --} ended them
   */
  public boolean read(Deque<String> words, BiPredicate<Character, Boolean> special) {
    while (!words.isEmpty()
        && (words.element().startsWith("-") || words.element().startsWith("+"))) {
      String word = words.remove();
      if (word.equals("--") || word.equals("-")) {
        return word.equals("--");
      }
      boolean on = word.startsWith("-");
      for (int i = 1; i < word.length(); i++) {
        char letter = word.charAt(i);
        if (!special.test(letter, on)) {
          set(letter == 'o' && !words.isEmpty() ? require(words.remove()) : lettered(letter), on);
        }
      }
    }
    return false;
  }

  /** Returns {@code $-}. */
  public String letters() {
    return enabled.stream()
        .filter(option -> option.letter != Option.NO_LETTER && isShown(option))
        .sorted(Comparator.comparingInt(option -> LETTER_ORDER.indexOf(option.letter)))
        .map(option -> String.valueOf(option.letter))
        .collect(Collectors.joining());
  }

  String enabledNames(boolean ofShopt) {
    return String.join(":", all(ofShopt).stream().filter(this::isOn).map(Option::label).toList());
  }

  private Option lettered(char letter) {
    for (Option option : Option.values()) {
      if (option.letter == letter && isSettable(option)) {
        return option;
      }
    }
    throw new CommandFailure(2, dialect.say(Message.BAD_OPTION, "-" + letter));
  }

  private boolean isShown(Option option) {
    return option == Option.COMMAND_STRING
        ? dialect.has(Trait.EXTENDED_START_UP)
        : isSettable(option) || option.family == Option.Family.START_UP;
  }

  private boolean isSettable(Option option) {
    return option.family == Option.Family.POSIX
        || ((option == Option.PIPEFAIL || option == Option.ERRTRACE)
            && dialect.has(Trait.COMMON_EXTENSIONS))
        || (option.family == Option.Family.BASH && dialect.has(Trait.EXTENDED_BUILTINS));
  }
}
