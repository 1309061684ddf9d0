package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Ascii;

final class Cat extends Command {
  private boolean numbersAll;
  private boolean numbersNonblank;
  private boolean squeezes;
  private boolean showsEnds;
  private boolean showsTabs;
  private boolean showsNonprinting;
  private long lineNumber;
  private int newlinesInARow = 1;

  Cat() {
    super(
        Options.of(
            "A|show-all b|number-nonblank e E|show-ends n|number s|squeeze-blank t T|show-tabs u"
                + " v|show-nonprinting"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    numbersNonblank = args.has("b");
    numbersAll = args.has("n") && !numbersNonblank;
    squeezes = args.has("s");
    showsEnds = !args.lastOf("A", "e", "E").isEmpty();
    showsTabs = !args.lastOf("A", "t", "T").isEmpty();
    showsNonprinting = !args.lastOf("A", "e", "t", "v").isEmpty();
    call.forEachInput(args.operands(), (name, input) -> copy(call, name, input));
    return call.status();
  }

  private void copy(Invocation call, String name, Input input) {
    GuestProcess process = call.process();
    call.out().flush();
    if (wouldReadItsOwnOutput(process, input)) {
      call.error(name + ": input file is output file");
    } else if (process.fds().isZeroDevice(input.fd()) && process.fds().isNullDevice(1)) {
      BusyLoop.run(process);
    } else if (call.args().given().stream().allMatch(option -> option.is("u"))) {
      input.copyTo(call.out());
    } else {
      new ByteReader(process, input).forEach(c -> show(c, input, call.out()));
    }
  }

  private static boolean wouldReadItsOwnOutput(GuestProcess process, Input input) {
    Stat source = process.fds().stat(input.fd());
    Stat target = process.fds().stat(1);
    return source != null
        && target != null
        && source.isSameFile(target)
        && Blocks.remaining(process, input) > 0;
  }

  private void show(int c, Input input, Output out) {
    if (c == '\n' && squeezes && newlinesInARow > 1) {
      return;
    }
    if (newlinesInARow > 0 && (numbersAll || (numbersNonblank && c != '\n'))) {
      out.print(Ascii.padLeft(++lineNumber, 6) + "\t");
    }
    newlinesInARow = c == '\n' ? newlinesInARow + 1 : 0;
    if (c == '\n') {
      out.print(showsEnds ? "$\n" : "\n");
    } else if (c == '\t' ? showsTabs : showsNonprinting || endsDosLine(c, input)) {
      writeVisibly(c, out);
    } else {
      out.write(c);
    }
  }

  private boolean endsDosLine(int c, Input input) {
    return showsEnds && c == '\r' && input.peek() == '\n';
  }

  private static void writeVisibly(int c, Output out) {
    if (c >= 0x80) {
      out.print("M-");
    }
    int ascii = c & 0x7f;
    if (Ascii.isPrintable(ascii)) {
      out.write(ascii);
    } else {
      out.write('^');
      out.write(ascii ^ 0x40);
    }
  }
}
