package dev.createosemu.internal.simulated.shell.utilities;

import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Escapes;
import java.util.List;

/** Works out what {@code echo} prints. */
public final class Echo {
  private Echo() {}

  /** Escapes are read with {@code -e}, or by default if so asked; dash always reads them. */
  public static void print(
      Output out, List<String> arguments, Dialect dialect, boolean escapesByDefault, boolean utf8) {
    boolean plain = dialect.has(Trait.ESCAPING_ECHO);
    boolean decodes = plain || escapesByDefault;
    boolean newline = true;
    int first = 0;
    for (; first < arguments.size() && isOption(arguments.get(first), first, plain); first++) {
      String letters = arguments.get(first);
      newline &= !letters.contains("n");
      int order = letters.lastIndexOf('e') - letters.lastIndexOf('E');
      decodes = order == 0 ? decodes : order > 0;
    }
    var escapes = new Escapes(plain ? Escapes.Style.ARGUMENT : Escapes.Style.ECHO, dialect, utf8);
    for (int i = first; i < arguments.size() && !escapes.isStopped(); i++) {
      if (i > first) {
        out.write(' ');
      }
      out.print(decodes ? escapes.decode(arguments.get(i)) : arguments.get(i));
    }
    if (newline && !escapes.isStopped()) {
      out.write('\n');
    }
  }

  private static boolean isOption(String argument, int index, boolean plain) {
    if (plain) {
      return index == 0 && argument.equals("-n");
    }
    return argument.length() > 1
        && argument.startsWith("-")
        && argument.chars().skip(1).allMatch(letter -> "neE".indexOf(letter) >= 0);
  }
}
