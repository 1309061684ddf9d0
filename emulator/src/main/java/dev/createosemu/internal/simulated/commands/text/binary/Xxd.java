package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.text.Blocks;
import dev.createosemu.internal.simulated.commands.text.ByteReader;
import dev.createosemu.internal.simulated.commands.text.Lines;
import dev.createosemu.internal.simulated.commands.text.Operands;
import dev.createosemu.internal.simulated.commands.text.Widths;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Ascii;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes a hex dump, or turns one back into bytes. */
public final class Xxd extends Command {
  private static final Pattern DUMP_LINE = Pattern.compile("(?s)\\s*+(\\p{XDigit}{1,15}):? ?(.*)");

  private long offset;

  public Xxd() {
    super(Options.of("c= g= l= p? r s= u"), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    // Each option is a word of its own, so what follows -p can only be the rest of its long name.
    if (!List.of("", "s", "lain", "ostscript").contains(args.value("p", ""))) {
      throw CommandFailure.unsupported("option '-p" + args.value("p") + "'");
    }
    List<String> files = Operands.orStdin(args.operands(0, 2));
    try (Input input = Operands.open(call, files.get(0));
        Output out = files.size() > 1 ? output(call, files.get(1)) : call.out()) {
      if (!args.has("r")) {
        dump(call, input, out);
      } else if (args.has("p")) {
        decode(new ByteReader(call.process(), input)::next, out);
      } else {
        new Lines(call.process(), '\n').forEach(input, line -> revert(call, line, out));
      }
    }
    return 0;
  }

  /** Reverting patches a file where it is, rather than emptying it first. */
  private static Output output(Invocation call, String file) {
    Descriptors fds = call.process().fds();
    OpenMode mode = call.args().has("r") ? OpenMode.READ_WRITE : OpenMode.TRUNCATE;
    return CommandFailure.onOsError(file, () -> fds.output(fds.open(file, mode)));
  }

  private void dump(Invocation call, Input input, Output out) {
    Arguments args = call.args();
    boolean plain = args.has("p");
    boolean oneLine = plain && args.value("c", "").equals("0");
    int width = oneLine ? 256 : Widths.of(call, "c", plain ? 30 : 16, "number of columns");
    long asked = args.count("g", 2);
    int group = asked == 0 || asked > width ? width : (int) asked;
    HexFormat hex = args.has("u") ? HexFormat.of().withUpperCase() : HexFormat.of();
    offset = Blocks.skip(call.process(), input, Od.amount(args.value("s", "0")));
    Blocks.forEachFull(
        input,
        width,
        args.has("l") ? Od.amount(args.value("l", "")) : Long.MAX_VALUE,
        row -> {
          call.process().step(1 + row.length / 8);
          out.print(plain ? hex.formatHex(row) : line(row, width, group, hex));
          out.print(oneLine ? "" : "\n");
          offset += row.length;
        });
    out.print(oneLine ? "\n" : "");
  }

  private String line(byte[] row, int width, int group, HexFormat hex) {
    var line = new StringBuilder(Ascii.padLeft(Long.toHexString(offset), 8, '0')).append(':');
    for (int i = 0; i < width; i++) {
      line.append(i % group == 0 ? " " : "")
          .append(i < row.length ? hex.toHexDigits(row[i]) : "  ");
    }
    return line + "  " + Ascii.printable(row);
  }

  private void revert(Invocation call, String line, Output out) {
    Matcher parts = DUMP_LINE.matcher(line);
    if (parts.matches()) {
      if (Long.parseLong(parts.group(1), 16) != offset || call.args().has("s")) {
        throw CommandFailure.unsupported("reverting a dump with gaps or an offset");
      }
      String digits = parts.group(2).split("  ", 2)[0];
      var rest = digits.chars().iterator();
      decode(() -> rest.hasNext() ? rest.nextInt() : -1, out);
    }
  }

  private void decode(IntSupplier text, Output out) {
    int high = -1;
    for (int c = text.getAsInt(); c >= 0; c = text.getAsInt()) {
      if (!HexFormat.isHexDigit(c)) {
        high = Ascii.isSpace(c) ? high : -1;
      } else if (high < 0) {
        high = HexFormat.fromHexDigit(c);
      } else {
        out.write((high << 4) | HexFormat.fromHexDigit(c));
        offset++;
        high = -1;
      }
    }
  }
}
