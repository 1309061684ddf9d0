package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class Tail extends Command {
  private static final int SEARCH_BYTES = 8192;

  Tail() {
    // A change shows at once, as it does with inotify, so the interval of -s has nothing to govern.
    super(
        Options.of(Portion.OPTIONS + " f F follow? pid= retry s|sleep-interval=").numberMeans("n"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> operands = args.operands();
    boolean oldStyle =
        args.given().isEmpty() && !operands.isEmpty() && operands.get(0).matches("\\+\\d+");
    Portion portion = Portion.of(call, oldStyle ? operands.get(0) : "10");
    List<String> files = Operands.orStdin(operands.subList(oldStyle ? 1 : 0, operands.size()));
    Headings headings = Headings.of(args, files);
    Follower follower = Follower.of(call, headings);
    for (String file : files) {
      Input input = open(call, file);
      if (input != null) {
        headings.begin(call.out(), file);
        call.attempt("error reading '" + file + "'", () -> copy(call, portion, input));
      }
      if (follower != null) {
        follower.add(file, input);
      } else if (input != null) {
        input.close();
      }
    }
    return follower == null ? call.status() : follower.follow(call.status());
  }

  private static @Nullable Input open(Invocation call, String file) {
    try {
      return call.open(file);
    } catch (OsException e) {
      call.error("cannot open '" + file + "' for reading: " + e.reason());
      return null;
    }
  }

  private static void copy(Invocation call, Portion portion, Input input) {
    GuestProcess process = call.process();
    long size = Blocks.remaining(process, input);
    if (portion.sign() == '+' && portion.inBytes()) {
      Blocks.skip(process, input, Math.max(0, portion.count() - 1));
    } else if (portion.sign() == '+') {
      portion.readLines(input, portion.count() - 1, skipped -> {});
    } else if (size < 0) {
      call.out().print(portion.splitOffEnd(input, skipped -> {}));
      return;
    } else if (portion.inBytes() || portion.count() == 0) {
      Blocks.skip(process, input, Math.max(0, size - portion.count()));
    } else {
      process.fds().seek(input.fd(), startOfLastLines(process, input.fd(), size, portion));
    }
    input.copyTo(call.out());
  }

  /** Searches backwards, so that the size of the file does not matter. */
  private static long startOfLastLines(GuestProcess process, int fd, long size, Portion portion) {
    Descriptors fds = process.fds();
    long first = fds.position(fd);
    long left = portion.count();
    byte[] block = new byte[SEARCH_BYTES];
    // The last byte belongs to the last line, whether or not it is a terminator.
    for (long end = first + size - 1; end > first; end -= block.length) {
      long start = Math.max(first, end - block.length);
      process.step(block.length / 1024);
      fds.seek(fd, start);
      for (int i = fds.read(fd, block, 0, (int) (end - start)) - 1; i >= 0; i--) {
        if (block[i] == portion.lines().terminator() && --left == 0) {
          return start + i + 1;
        }
      }
    }
    return first;
  }
}
