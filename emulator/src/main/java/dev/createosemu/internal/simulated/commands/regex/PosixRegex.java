package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A POSIX regular expression with GNU's extensions, over byte strings. It finds the leftmost match,
 * and of those the longest. Matching spends the steps of the process that compiled it, and only
 * that process may use it. If its environment names a UTF-8 locale, the unit is the character;
 * positions are in bytes either way.
 */
public final class PosixRegex {
  /** How a pattern is written. */
  public enum Syntax {
    BASIC,
    EXTENDED,
    FIXED,
    /** As {@code grep -P}. The first alternative that matches wins, not the longest. */
    PERL,
    /** As {@code rg}, within one line and without groups. The first alternative wins here too. */
    RUST
  }

  /** A change to how a pattern is read or matched. */
  public enum Flag {
    IGNORE_CASE,
    /** Anchors also match at newlines, which {@code .} and {@code [^x]} then do not match. */
    MULTILINE,
    /** A match may not have a word character on either side. */
    WHOLE_WORD,
    WHOLE_TEXT,
    /** Misplaced operators in extended syntax are tolerated, as by grep. */
    LENIENT,
    /** {@code [:alpha:]} without its outer brackets is an error, as in grep and sed. */
    REFUSE_BARE_CLASS,
    /** In extended syntax a {@code )} that closes nothing is an error, not a plain character. */
    REFUSE_LONE_PARENTHESIS,
    /** A backslash quotes the next character inside brackets too, as in awk. */
    QUOTING_IN_BRACKETS,
    /** A <code>{</code> that begins no interval is a plain character, as in awk. */
    PLAIN_BRACES,
    /** The unit is the byte, whatever the locale. */
    BYTES,
    /**
     * The unit is the UTF-8 character, whatever the environment, as a shell's variables can say.
     */
    UTF8
  }

  private static final long NANOS_PER_SEARCH = 10;

  private final GuestProcess process;
  private final boolean utf8;
  private final int groupCount;
  private final Engine engine;

  private PosixRegex(GuestProcess process, boolean utf8, Syntax syntax, Translation translation) {
    this.process = process;
    this.utf8 = utf8;
    this.groupCount = translation.groupCount();
    this.engine = Engine.of(translation, syntax != Syntax.RUST);
  }

  /** Compiles a pattern, or throws a {@link CommandFailure} with the message that GNU gives. */
  public static PosixRegex compile(
      GuestProcess process, String pattern, Syntax syntax, Flag... flags) {
    return compile(process, pattern, syntax, List.of(flags));
  }

  public static PosixRegex compile(
      GuestProcess process, String pattern, Syntax syntax, Collection<Flag> flags) {
    Set<Flag> set = EnumSet.noneOf(Flag.class);
    set.addAll(flags);
    process.step(5L + pattern.length());
    process.checkSize(pattern.length() * Translation.HEAP_BYTES_PER_CHARACTER);
    boolean utf8 =
        set.contains(Flag.UTF8)
            || (!set.contains(Flag.BYTES) && Characters.areUtf8(process.environment()));
    String characters = new Subject(process, pattern, utf8).toString();
    Translation translation =
        switch (syntax) {
          case PERL -> new PerlTranslator(characters, set, utf8).translate();
          case RUST -> new RustTranslator(characters, set).translate();
          default -> new PosixTranslator(characters, syntax, set, utf8).translate();
        };
    return new PosixRegex(process, utf8, syntax, translation);
  }

  public int groupCount() {
    return groupCount;
  }

  /** Whether it matches anywhere in the text. This is quicker than {@link #find}. */
  public boolean foundIn(String text) {
    if (engine instanceof Engine.Literal literal) {
      // No byte of a longer character is ASCII, so the text needs no decoding.
      process.spend(NANOS_PER_SEARCH + text.length());
      return text.contains(literal.text());
    }
    return engine.foundIn(new Subject(process, text, utf8));
  }

  /** Returns the first match, or null. */
  public @Nullable Match find(String text) {
    return search(text).next();
  }

  /** Prepares to find several matches in one text. */
  public Search search(String text) {
    return new Search(engine, new Subject(process, text, utf8));
  }
}
