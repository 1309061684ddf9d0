package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.text.Ascii;

/** How {@code ls} writes a name. */
enum QuotingStyle {
  LITERAL,
  /** In quotes if the shell would need them, which is the default on a terminal. */
  SHELL,
  /** As a string of C. */
  C,
  /** With the escapes of C, but no quotes. */
  ESCAPE;

  static QuotingStyle of(Arguments args, boolean onTerminal) {
    String option = args.lastOf("b", "N", "Q", "quoting-style");
    String name = option.equals("quoting-style") ? args.value(option, "") : option;
    return switch (name) {
      case "" -> onTerminal ? SHELL : LITERAL;
      case "N", "literal" -> LITERAL;
      case "Q", "c" -> C;
      case "b", "escape" -> ESCAPE;
      default -> throw CommandFailure.unsupported("--quoting-style=" + name);
    };
  }

  String apply(String name, boolean utf8) {
    return switch (this) {
      case LITERAL -> name;
      case SHELL -> FileText.quoteIfNeeded(name);
      case C -> '"' + escaped(name, '"', utf8) + '"';
      case ESCAPE -> escaped(name, ' ', utf8);
    };
  }

  private static String escaped(String name, char special, boolean utf8) {
    boolean isText = utf8 && Characters.isValidUtf8(name);
    var text = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char next = name.charAt(i);
      if (next == special || next == '\\') {
        text.append('\\').append(next);
      } else if (next < ' ' || next == 0x7F || (next > 0x7F && !isText)) {
        text.append(Ascii.escape(next));
      } else {
        text.append(next);
      }
    }
    return text.toString();
  }
}
