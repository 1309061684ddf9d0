package dev.createosemu.internal.simulated.shell.edit;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Terminal;
import dev.createosemu.internal.simulated.shell.state.Jump;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Reads lines from a terminal, with Readline's everyday keys in its Emacs mode. */
public final class LineEditor {
  private static final int USUAL_COLUMNS = 80;
  private static final int BYTES_DRAWN_A_STEP = 64;
  private static final String BELL = "\007";
  private static final String END_OF_PASTE = "\033[201~";

  private final GuestProcess process;
  private final Terminal terminal;
  private final Keyboard keyboard;
  private final List<String> history;

  /** What the user has made of each line of the history, and last of the new one. */
  private final Map<Integer, Line> drafts = new HashMap<>();

  private Display display = new Display("");
  private Line line = new Line("");
  private int place;
  private boolean echoes;
  private String killed = "";
  private boolean lastKeyKilled;

  /** The input gives the terminal's next byte, or a negative number when there is none to come. */
  public LineEditor(
      GuestProcess process, Terminal terminal, IntSupplier input, List<String> history) {
    this.process = process;
    this.terminal = terminal;
    this.keyboard = new Keyboard(() -> nextByte(input));
    this.history = history;
  }

  /** Returns a line with its newline, or null at the end. The terminal is left as it was found. */
  public @Nullable String readLine(String prompt) {
    boolean wasCanonical = terminal.isCanonical();
    echoes = terminal.echoes();
    terminal.setEcho(false);
    terminal.setCanonical(false);
    try {
      drafts.clear();
      place = history.size();
      line = new Line("");
      display = new Display(prompt);
      process.err().print(display.start(columns()));
      return edit();
    } catch (Jump jump) {
      if (jump.kind() == Jump.Kind.INTERRUPT) {
        draw(line.length());
        echo("^C");
      }
      throw jump;
    } finally {
      terminal.setEcho(echoes);
      terminal.setCanonical(wasCanonical);
    }
  }

  private @Nullable String edit() {
    for (String key; (key = keyboard.next()) != null; ) {
      if (key.equals("\n")) {
        leaveLine();
        return line.text() + "\n";
      }
      if (key.equals("\004") && line.length() == 0) {
        break;
      }
      apply(key);
      process.step();
      process.checkSize(line.length());
    }
    return null;
  }

  /** Draws only before it waits, since a long paste would otherwise take quadratic time. */
  private int nextByte(IntSupplier input) {
    if (!terminal.hasInput()) {
      draw(line.cursor());
    }
    return input.getAsInt();
  }

  private void apply(String key) {
    boolean joinsKill = lastKeyKilled;
    lastKeyKilled = false;
    switch (key) {
      case "\002", "\033[D", "\033OD" -> line.moveTo(line.previousCharacter());
      case "\006", "\033[C", "\033OC" -> line.moveTo(line.nextCharacter());
      case "\001", "\033[H", "\033OH", "\033[1~" -> line.moveTo(0);
      case "\005", "\033[F", "\033OF", "\033[4~" -> line.moveTo(line.length());
      case "\033b", "\033[1;5D", "\033[1;3D" -> line.moveTo(line.startOfWord());
      case "\033f", "\033[1;5C", "\033[1;3C" -> line.moveTo(line.endOfWord());
      case "\020", "\033[A", "\033OA" -> recall(place - 1);
      case "\016", "\033[B", "\033OB" -> recall(place + 1);
      case "\177", "\b" -> line.removeTo(line.previousCharacter());
      case "\004", "\033[3~" -> line.removeTo(line.nextCharacter());
      case "\013" -> kill(line.length(), joinsKill);
      case "\025" -> kill(0, joinsKill);
      case "\027" -> kill(line.startOfArgument(), joinsKill);
      case "\033\177", "\033\b" -> kill(line.startOfWord(), joinsKill);
      case "\033d", "\033[3;5~" -> kill(line.endOfWord(), joinsKill);
      case "\031" -> line.insert(killed);
      case "\014" -> echo("\033[H\033[2J" + display.start(columns()));
      case "\026" -> insertNextKey();
      case "\033[200~" -> insertPaste();
      default -> insertOrRefuse(key);
    }
  }

  private void recall(int wanted) {
    if (wanted < 0 || wanted > history.size()) {
      echo(BELL);
      return;
    }
    drafts.put(place, line);
    place = wanted;
    line = drafts.computeIfAbsent(wanted, index -> new Line(history.get(index)));
    line.moveTo(line.length());
  }

  /** What is killed by keys in a row is yanked as one piece. */
  private void kill(int index, boolean joinsKill) {
    boolean backwards = index < line.cursor();
    String removed = line.removeTo(index);
    String before = joinsKill || removed.isEmpty() ? killed : "";
    killed = backwards ? removed + before : before + removed;
    lastKeyKilled = joinsKill || !removed.isEmpty();
  }

  private void insertNextKey() {
    String key = keyboard.next();
    line.insert(key == null ? "" : key);
  }

  private void insertPaste() {
    for (String key; (key = keyboard.next()) != null && !key.equals(END_OF_PASTE); ) {
      line.insert(key);
      process.checkSize(line.length());
    }
  }

  /** Function keys mean nothing to Readline either, but nearly every Ctrl and Alt key does. */
  private void insertOrRefuse(String key) {
    if (key.charAt(0) >= ' ') {
      line.insert(key);
    } else if (key.length() > 2) {
      echo(BELL);
    } else {
      // The report may be printed on this terminal.
      leaveLine();
      process
          .tree()
          .noteGap("bash: " + nameOf(key) + " at a prompt is not supported by the emulator");
      echo(display.start(columns()));
    }
  }

  private void leaveLine() {
    draw(line.length());
    echo(display.finish(columns()));
  }

  private static String nameOf(String key) {
    if (key.length() == 2) {
      return "Alt-" + nameOf(key.substring(1));
    }
    if (key.equals("\t")) {
      return "Tab";
    }
    return key.charAt(0) < ' ' ? "Ctrl-" + (char) (key.charAt(0) + '@') : key;
  }

  private void draw(int cursor) {
    process.step(line.length() / BYTES_DRAWN_A_STEP);
    echo(display.update(line.text(), cursor, columns()));
  }

  private void echo(String bytes) {
    if (echoes && !bytes.isEmpty()) {
      process.err().print(bytes);
    }
  }

  /** A shell route's terminal has no size until its client sends one. */
  private int columns() {
    return terminal.columns() == 0 ? USUAL_COLUMNS : terminal.columns();
  }
}
