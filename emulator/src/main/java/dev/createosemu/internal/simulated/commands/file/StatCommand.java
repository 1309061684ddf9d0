package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code stat}. A file has one time, which is shown for access and change as well. */
final class StatCommand extends Command {
  private static final Pattern DIRECTIVE =
      Pattern.compile("%([-0#]{0,3})(\\d{0,3})(?:\\.(\\d?))?(.)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([nt0\\\\\"])");
  private static final String TERSE = "%n %s %b %f %u %g %D %i %h %t %T %X %Y %Z %W %o\n";
  private static final String DETAILS =
      """
        Size: %-10s\tBlocks: %-10b IO Block: %-6o %F
      Device: 0,%d\tInode: %-11i Links: %h
      Access: (%04a/%A)  Uid: (%5u/%8U)   Gid: (%5g/%8G)
      Access: %x
      Modify: %y
      Change: %z
       Birth: %w
      """;

  StatCommand() {
    super(Options.of("c|format= L|dereference printf= t|terse"));
  }

  @Override
  protected int run(Invocation call) {
    var users = call.files().users();
    for (String path : call.args().operands(1)) {
      call.attempt("cannot statx " + quote(path), () -> show(call, users, path));
    }
    return call.status();
  }

  private static void show(Invocation call, Users users, String path) {
    Stat stat = call.args().has("L") ? call.files().stat(path) : call.files().lstat(path);
    var subject = new Subject(call, users, path, stat);
    Arguments args = call.args();
    switch (args.lastOf("c", "printf", "t")) {
      case "c" -> subject.print(args.value("c", "") + "\n");
      case "printf" -> subject.print(unescape(args.value("printf", "")));
      case "t" -> subject.print(TERSE);
      default -> {
        call.out().println("  File: " + subject.nameAndTarget(UnaryOperator.identity()));
        subject.print(DETAILS);
      }
    }
  }

  private static String unescape(String format) {
    return ESCAPE
        .matcher(format)
        .replaceAll(escape -> Matcher.quoteReplacement(escape.group().translateEscapes()));
  }

  private record Subject(Invocation call, Users users, String path, Stat stat) {
    void print(String format) {
      int done = 0;
      for (Matcher directive = DIRECTIVE.matcher(format); directive.find(); ) {
        call.out().print(format.substring(done, directive.start()) + expand(directive));
        done = directive.end();
      }
      call.out().print(format.substring(done));
    }

    String nameAndTarget(UnaryOperator<String> quoting) {
      return quoting.apply(path)
          + (stat.isSymlink() ? " -> " + quoting.apply(call.files().readLink(path)) : "");
    }

    private String expand(Matcher directive) {
      String flags = directive.group(1);
      char letter = directive.group(4).charAt(0);
      if ("xXzZ".indexOf(letter) >= 0 && !call.args().lastOf("c", "printf").isEmpty()) {
        call.process()
            .tree()
            .noteGap("stat with %" + letter + ": a file has only its time of modification");
      }
      String text = (flags.contains("#") && letter == 'a' ? "0" : "") + field(letter);
      if (directive.group(3) != null && "XYZ".indexOf(letter) >= 0) {
        text += time(".%" + directive.group(3) + "N");
      }
      PrintfFormat layout = PrintfFormat.of("%" + flags + directive.group(2) + "s");
      return flags.contains("0") ? layout.pad(text).replace(' ', '0') : layout.pad(text);
    }

    private Object field(char letter) {
      return switch (letter) {
        case 'a' -> Integer.toOctalString(stat.mode());
        case 'A' -> FileText.mode(stat);
        case 'b' -> stat.allocatedBytes() / 512;
        case 'B' -> 512;
        case 'd' -> FileText.volumeNumber(call.files(), stat);
        case 'D' -> Integer.toHexString(FileText.volumeNumber(call.files(), stat));
        case 'f' -> Integer.toHexString(FileText.rawMode(stat));
        case 'F' -> FileText.typeName(stat);
        case 'g' -> stat.gid();
        case 'G' -> users.group(stat.gid()).map(Users.Group::name).orElse("UNKNOWN");
        case 'h' -> stat.links();
        case 'i' -> stat.inode();
        case 'm' -> call.files().mountOf(path).path();
        case 'n' -> path;
        case 'N' -> nameAndTarget(FileText::quote);
        case 'o' -> 4096;
        case 's' -> stat.size();
        case 't' -> FileText.deviceNumber(stat).major();
        case 'T' -> FileText.deviceNumber(stat).minor();
        case 'u' -> stat.uid();
        case 'U' -> users.user(stat.uid()).map(Users.User::name).orElse("UNKNOWN");
        case 'w' -> "-";
        case 'W' -> 0;
        case 'x', 'y', 'z' -> time(Strftime.FULL_ISO);
        case 'X', 'Y', 'Z' -> time("%s");
        case '%' -> "%";
        default -> throw CommandFailure.unsupported("the directive %" + letter);
      };
    }

    private String time(String format) {
      return Strftime.format(call.process(), format, stat.modified());
    }
  }
}
