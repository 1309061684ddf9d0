package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Terminal;
import dev.createosemu.internal.simulated.shell.edit.EditedInput;
import dev.createosemu.internal.simulated.shell.expand.Reference;
import dev.createosemu.internal.simulated.shell.run.Call;
import dev.createosemu.internal.simulated.shell.run.SharedInput;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Value;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** One run of {@code read}. */
final class Read {
  private static final Options POSIX_OPTIONS = Options.of("p= r");
  private static final Options ASH_OPTIONS = Options.of("d= n= p= r s t= u=");
  private static final Options OPTIONS = Options.of("a= d= e i= n= N= p= r s t= u=");

  private final Call call;
  private final List<String> names;
  private final StringBuilder line = new StringBuilder();

  /** The places in the line that a backslash has kept from being separators. */
  private final BitSet escaped = new BitSet();

  private String separators;
  private @Nullable String array;
  private @Nullable Duration timeout;
  private String prompt = "";
  private int delimiter = '\n';
  private long mostCharacters = Long.MAX_VALUE;
  private boolean raw;
  private boolean silent;
  private boolean edits;
  private int fd;
  private int position;

  Read(Call call) {
    this.call = call;
    this.separators = call.state().separators();
    boolean extended = call.state().has(Trait.COMMON_EXTENSIONS);
    Arguments arguments =
        call.parse(call.isExtended() ? OPTIONS : extended ? ASH_OPTIONS : POSIX_OPTIONS);
    this.names = arguments.operands();
    for (Arguments.Given option : arguments.given()) {
      apply(option.names().get(0), option.value());
    }
    if (call.isExtended() && arguments.has("N")) {
      delimiter = Integer.MAX_VALUE;
      separators = "";
    }
    if (names.isEmpty() && !extended) {
      throw new CommandFailure("arg count");
    }
  }

  /** Reads the operand of {@code -u}. */
  static int descriptor(Call call, String text) {
    int fd = Names.smallNumber(text);
    if (fd >= Descriptors.FIRST_PRIVATE || !call.process().fds().isOpen(fd)) {
      throw new CommandFailure(text + ": invalid file descriptor: " + Errno.EBADF.description());
    }
    return fd;
  }

  /** Reads the operand of {@code -d}, where nothing means NUL. */
  static char delimiter(String text) {
    return text.isEmpty() ? 0 : text.charAt(0);
  }

  int run() {
    if (Duration.ZERO.equals(timeout)) {
      call.shell().children().letJobsStart();
      return call.process().fds().isReadable(fd) ? 0 : 1;
    }
    List<Reference> targets = names.stream().map(call.variables()::require).toList();
    Terminal terminal = call.process().fds().terminal(fd);
    int status = terminal == null ? readLine(input -> input::read) : readLineFrom(terminal);
    if (array != null) {
      List<String> fields = new ArrayList<>();
      for (skipSpace(); position < line.length(); ) {
        call.process().checkSize((long) fields.size() * Value.ELEMENT_OVERHEAD_BYTES);
        fields.add(field());
      }
      call.variables().setArray(call.variables().require(array).name(), fields);
    } else if (targets.isEmpty()) {
      call.variables().set("REPLY", line.toString());
    } else {
      skipSpace();
      for (int i = 0; i < targets.size(); i++) {
        call.variables().set(targets.get(i), i < targets.size() - 1 ? field() : rest(), false);
      }
    }
    return status;
  }

  private void apply(String option, String value) {
    switch (option) {
      case "a" -> array = value;
      case "d" -> delimiter = delimiter(value);
      case "n", "N" -> mostCharacters = Quantities.count(value);
      case "p" -> prompt = value;
      case "r" -> raw = true;
      case "s" -> silent = true;
      case "t" -> timeout = Quantities.duration(value);
      case "u" -> fd = descriptor(call, value);
      case "i" -> throw CommandFailure.unsupported("the option -i");
      case "e" -> edits = true;
      default -> throw new IllegalArgumentException(option);
    }
  }

  private int readLineFrom(Terminal terminal) {
    boolean echoed = terminal.echoes();
    boolean canonical = terminal.isCanonical();
    boolean wantsWholeLine = delimiter == '\n' && mostCharacters == Long.MAX_VALUE;
    terminal.setEcho(echoed && !silent);
    terminal.setCanonical(canonical && wantsWholeLine);
    try {
      if (edits && wantsWholeLine) {
        return readLine(keys -> new EditedInput(call.process(), terminal, keys::read, prompt));
      }
      call.process().err().print(prompt);
      return readLine(input -> input::read);
    } finally {
      terminal.setEcho(echoed);
      terminal.setCanonical(canonical);
    }
  }

  private int readLine(Function<SharedInput, IntSupplier> bytesOf) {
    try (var shared = new SharedInput(call.shell(), fd, timeout)) {
      IntSupplier input = bytesOf.apply(shared);
      long characters = 0;
      while (characters < mostCharacters) {
        int next = input.getAsInt();
        boolean quoted = next == '\\' && !raw;
        next = quoted ? input.getAsInt() : next;
        if (next < 0) {
          return next == SharedInput.END ? 1 : ExitStatus.killedBy(Signal.ALRM).code();
        }
        if (next == delimiter && !quoted) {
          break;
        }
        if (next != 0 && !(quoted && next == '\n')) {
          escaped.set(line.length(), quoted);
          append(next, input);
          characters++;
        }
      }
      return 0;
    } catch (OsException e) {
      throw new CommandFailure("read error: " + fd + ": " + e.reason());
    }
  }

  /** Adds a character. Where characters are counted, that is all of a UTF-8 sequence. */
  private void append(int first, IntSupplier input) {
    call.process().checkSize(line.append((char) first).length());
    boolean counted = mostCharacters != Long.MAX_VALUE && call.state().isUtf8();
    int width = counted ? Integer.numberOfLeadingZeros(~first << 24) : 1;
    for (int i = 1; i < width; i++) {
      int next = input.getAsInt();
      line.append(next < 0 ? "" : String.valueOf((char) next));
    }
  }

  /** Takes one field and the separator after it. */
  private String field() {
    int start = position;
    while (position < line.length() && !isSeparator(position)) {
      position++;
    }
    String field = line.substring(start, position);
    skipSpace();
    if (position < line.length() && isSeparator(position)) {
      position++;
      skipSpace();
    }
    return field;
  }

  /** Takes all that is left. A separator at the end is dropped only if it ends a single field. */
  private String rest() {
    int start = position;
    String field = field();
    if (position == line.length()) {
      return field;
    }
    int end = line.length();
    while (isSpace(end - 1)) {
      end--;
    }
    return line.substring(start, end);
  }

  private void skipSpace() {
    while (position < line.length() && isSpace(position)) {
      position++;
    }
  }

  private boolean isSpace(int index) {
    return isSeparator(index) && ShellState.DEFAULT_SEPARATORS.indexOf(line.charAt(index)) >= 0;
  }

  private boolean isSeparator(int index) {
    return separators.indexOf(line.charAt(index)) >= 0 && !escaped.get(index);
  }
}
