package dev.createosemu.internal.simulated.commands.text.xargs;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.text.ByteReader;
import dev.createosemu.internal.simulated.commands.text.Lines;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Ascii;
import org.jspecify.annotations.Nullable;

/** Cuts input into items: at a delimiter, or else at blanks and newlines that are not quoted. */
final class ItemReader {
  private final GuestProcess process;
  private final Input input;
  private final ByteReader bytes;
  private final @Nullable Lines delimited;
  private final @Nullable String endMarker;
  private final boolean wholeLines;
  private int openQuote;

  ItemReader(Invocation call, Input input, boolean wholeLines) {
    this.process = call.process();
    this.input = input;
    this.bytes = new ByteReader(process, input);
    this.wholeLines = wholeLines;
    this.endMarker = call.args().value("E", "").isEmpty() ? null : call.args().value("E");
    this.delimited =
        switch (call.args().lastOf("0", "d")) {
          case "0" -> new Lines(process, '\0');
          case "d" -> new Lines(process, delimiter(call.args().value("d", "")));
          default -> null;
        };
  }

  /** A line that ends in a blank goes on in the next, so its last item does not end it. */
  record Item(String text, boolean endsLine) {}

  /** Returns null at the end. A quote that is never closed ends the input, for good. */
  @Nullable Item next() {
    if (delimited != null) {
      String text = delimited.read(input);
      return text == null ? null : new Item(text, true);
    }
    Item item = word();
    return item == null || item.text.equals(endMarker) ? null : item;
  }

  /** Fails if the input ended inside quotes. The items before them still count. */
  void requireClosedQuotes() {
    if (openQuote != 0) {
      throw new CommandFailure(
          "unmatched %s quote; by default quotes are special to xargs unless you use the -0 option"
              .formatted(openQuote == '"' ? "double" : "single"));
    }
  }

  private @Nullable Item word() {
    process.step();
    int c = bytes.next();
    while (Ascii.isSpace(c)) {
      c = bytes.next();
    }
    if (c < 0) {
      return null;
    }
    var text = new StringBuilder();
    for (; c >= 0 && c != '\n' && !endsWord(c); c = bytes.next()) {
      if (openQuote == 0 ? c == '"' || c == '\'' : c == openQuote) {
        openQuote = openQuote == 0 ? c : 0;
      } else {
        append(text, c == '\\' && openQuote == 0 ? bytes.next() : c);
      }
    }
    return openQuote != 0 ? null : new Item(text.toString(), !Ascii.isBlank(c));
  }

  private boolean endsWord(int c) {
    return openQuote == 0 && !wholeLines && Ascii.isBlank(c);
  }

  private void append(StringBuilder text, int c) {
    if (c == 0) {
      throw CommandFailure.unsupported("a NUL in the input without -0");
    }
    if (c > 0) {
      process.checkSize(text.length());
      text.append((char) c);
    }
  }

  private static char delimiter(String text) {
    if (text.length() == 1) {
      return text.charAt(0);
    }
    if (text.matches("\\\\[0-3]?[0-7]{1,2}")) {
      return (char) Integer.parseInt(text.substring(1), 8);
    }
    if (text.matches("\\\\x\\p{XDigit}{1,2}")) {
      return (char) Integer.parseInt(text.substring(2), 16);
    }
    if (text.matches("\\\\[abfnrtv\\\\]")) {
      return Ascii.unescape(text.charAt(1));
    }
    throw new CommandFailure(
        "Invalid input delimiter specification "
            + text
            + ": the delimiter must be either a single character or an escape sequence starting"
            + " with \\.");
  }
}
