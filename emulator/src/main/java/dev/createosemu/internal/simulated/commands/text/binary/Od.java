package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.text.Blocks;
import dev.createosemu.internal.simulated.commands.text.Operands;
import dev.createosemu.internal.simulated.commands.text.Widths;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Dumps bytes in octal and other forms. */
public final class Od extends Command {
  private static final Map<String, String> SHORTHANDS =
      Map.of("a", "a", "b", "o1", "c", "c", "d", "u2", "i", "d4", "o", "o2", "s", "d2", "x", "x2");

  private byte[] previous = {};
  private boolean inRepeats;
  private long offset;

  public Od() {
    super(
        Options.of(
            "A|address-radix= j|skip-bytes= N|read-bytes= t|format= v|output-duplicates w|width?"
                + " a b c d i o s x"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    if (args.operands().size() > 1) {
      throw CommandFailure.unsupported("more than one operand");
    }
    List<OdFormat> formats = formats(args);
    int width = args.value("w", "16").isEmpty() ? 32 : Widths.of(call, "w", 16, "-w argument");
    if (formats.stream().anyMatch(format -> width % format.size() != 0)) {
      throw CommandFailure.unsupported("a width that is no multiple of the types' sizes");
    }
    String radix = args.value("A", "o");
    if (!radix.matches("[doxn].*")) {
      throw new CommandFailure(
          "invalid output address radix '" + radix + "'; it must be one character from [doxn]");
    }
    long most = args.has("N") ? amount(args.value("N", "")) : Long.MAX_VALUE;
    try (Input input = Operands.open(call, Operands.single(call))) {
      offset = amount(args.value("j", "0"));
      if (Blocks.skip(call.process(), input, offset) < offset) {
        throw new CommandFailure("cannot skip past end of combined input");
      }
      Blocks.forEachFull(input, width, most, row -> dump(call, row, width, formats, radix));
    }
    call.out().print(radix.startsWith("n") ? "" : address(radix) + "\n");
    return 0;
  }

  private void dump(Invocation call, byte[] row, int width, List<OdFormat> formats, String radix) {
    boolean repeats = Arrays.equals(row, previous) && !call.args().has("v");
    call.process().step(repeats ? 1 : 1 + (long) formats.size() * width / 4);
    if (!repeats) {
      int columns = formats.stream().mapToInt(format -> format.columns(width)).max().orElseThrow();
      String margin = address(radix);
      for (OdFormat format : formats) {
        call.out().println(margin + format.render(row, width, columns));
        margin = " ".repeat(margin.length());
      }
    } else if (!inRepeats) {
      call.out().println("*");
    }
    inRepeats = repeats;
    previous = row;
    offset += row.length;
  }

  private String address(String radix) {
    return switch (radix.charAt(0)) {
      case 'd' -> Ascii.padLeft(Long.toString(offset), 7, '0');
      case 'o' -> Ascii.padLeft(Long.toOctalString(offset), 7, '0');
      case 'x' -> Ascii.padLeft(Long.toHexString(offset), 6, '0');
      default -> "";
    };
  }

  private static List<OdFormat> formats(Arguments args) {
    List<OdFormat> formats = new ArrayList<>();
    for (Arguments.Given option : args.given()) {
      String types = option.is("t") ? option.value() : SHORTHANDS.get(option.names().get(0));
      if (types != null) {
        formats.addAll(OdFormat.parse(types));
      }
    }
    return formats.isEmpty() ? OdFormat.parse("o2") : formats;
  }

  /** Reads a size, which may also be written in octal or hexadecimal as in C. */
  static long amount(String text) {
    return text.matches("0[0-7]{1,20}|0[xX]\\p{XDigit}{1,15}")
        ? Long.decode(text)
        : Quantities.size(text);
  }
}
