package dev.createosemu.internal.simulated.shell.utilities;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * The single tests of {@code test} and {@code [[ ]]}.
 *
 * @param shellTests answers {@code -v}, {@code -R} and {@code -o}
 */
public record Primaries(
    GuestProcess process, Dialect dialect, BiPredicate<String, String> shellTests) {
  private static final List<String> STANDARD_STREAMS =
      List.of("/dev/stdin", "/dev/stdout", "/dev/stderr");
  private static final String DESCRIPTORS = "/dev/fd/";

  public static boolean compare(long left, String operator, long right) {
    return switch (operator) {
      case "-eq" -> left == right;
      case "-ne" -> left != right;
      case "-lt" -> left < right;
      case "-le" -> left <= right;
      case "-gt" -> left > right;
      default -> left >= right;
    };
  }

  public boolean unary(String operator, String operand) {
    return switch (operator.charAt(1)) {
      case 'n' -> !operand.isEmpty();
      case 'z' -> operand.isEmpty();
      case 'v', 'R', 'o' -> shellTests.test(operator, operand);
      case 't' -> process.fds().terminal(Names.smallNumber(operand)) != null;
      case 'h', 'L' -> {
        Stat link = process.files().lstatOrNull(operand);
        yield link != null && link.isSymlink();
      }
      case 'N' -> throw CommandFailure.unsupported("the test -N");
      default -> file(operator.charAt(1), operand);
    };
  }

  public boolean binary(String left, String operator, String right) {
    return switch (operator) {
      case "=", "==" -> left.equals(right);
      case "!=" -> !left.equals(right);
      case "<" -> left.compareTo(right) < 0;
      case ">" -> left.compareTo(right) > 0;
      case "-nt" -> isNewer(left, right);
      case "-ot" -> isNewer(right, left);
      case "-ef" -> {
        Stat first = process.files().statOrNull(left);
        Stat second = process.files().statOrNull(right);
        yield first != null && second != null && first.isSameFile(second);
      }
      default -> compare(integer(left), operator, integer(right));
    };
  }

  private boolean file(char test, String path) {
    int fd =
        path.startsWith(DESCRIPTORS)
            ? Names.smallNumber(path.substring(DESCRIPTORS.length()))
            : STANDARD_STREAMS.indexOf(path);
    if (fd < 0) {
      process.tree().pollingLoop().noteFile(path);
      Stat stat = process.files().statOrNull(path);
      return stat != null && has(test, stat);
    }
    if (!process.fds().isOpen(fd)) {
      return false;
    }
    Stat stat = process.fds().stat(fd);
    boolean isDevice = process.fds().terminal(fd) != null || process.fds().isNullDevice(fd);
    String ofStream = isDevice ? "aecrw" : "aeprw";
    return stat == null ? ofStream.indexOf(test) >= 0 : has(test, stat);
  }

  private boolean has(char test, Stat stat) {
    Identity who = process.identity();
    return switch (test) {
      case 'a', 'e' -> true;
      case 'f' -> stat.isRegular();
      case 'd' -> stat.isDirectory();
      case 'p' -> stat.type() == FileType.FIFO;
      case 'c' -> stat.type() == FileType.DEVICE;
      case 's' -> stat.size() > 0;
      case 'r' -> Permission.READ.isGranted(who, stat.node());
      case 'w' -> Permission.WRITE.isGranted(who, stat.node());
      case 'x' -> Permission.EXECUTE.isGranted(who, stat.node());
      case 'u' -> (stat.mode() & 04000) != 0;
      case 'g' -> (stat.mode() & 02000) != 0;
      case 'k' -> (stat.mode() & 01000) != 0;
      case 'O' -> stat.uid() == who.uid();
      case 'G' -> stat.gid() == who.gid();
      // The guest has neither block devices nor sockets in its filesystem.
      default -> false;
    };
  }

  private boolean isNewer(String path, String otherPath) {
    Stat stat = process.files().statOrNull(path);
    Stat other = process.files().statOrNull(otherPath);
    return stat != null && (other == null || stat.modified().isAfter(other.modified()));
  }

  private long integer(String text) {
    Long value = Names.integer(text);
    if (value == null) {
      throw new CommandFailure(TestExpression.MALFORMED, dialect.say(Message.BAD_INTEGER, text));
    }
    return value;
  }
}
