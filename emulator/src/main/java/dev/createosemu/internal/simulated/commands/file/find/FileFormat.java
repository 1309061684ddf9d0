package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.file.FileText;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The format of {@code -printf}. */
final class FileFormat {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\([0-3][0-7]{2}|[0-7]{1,2}|[abcfnrtv\\\\])|%([-#0]{0,3}\\d{0,4}(?:\\.\\d{1,4})?)(T?.)");

  private final Search search;
  private final Invocation call;
  private final String format;

  FileFormat(Search search, String format) {
    this.search = search;
    this.call = search.call();
    this.format = format;
  }

  void print(TreeWalker.Visit file) {
    int done = 0;
    for (Matcher token = TOKEN.matcher(format); token.find(); done = token.end()) {
      call.process().step();
      call.out().print(format.substring(done, token.start()));
      if ("c".equals(token.group(1))) {
        return;
      }
      call.out().print(token.group(1) == null ? expand(token, file) : unescape(token.group()));
    }
    call.out().print(format.substring(done));
  }

  private static String unescape(String escape) {
    return switch (escape) {
      case "\\a" -> "\007";
      case "\\v" -> "\013";
      default -> escape.translateEscapes();
    };
  }

  private String expand(Matcher directive, TreeWalker.Visit file) {
    String layout = "%" + directive.group(2);
    String name = directive.group(3);
    return switch (name) {
      case "m" -> PrintfFormat.of(layout + "o").format(file.stat().mode());
      case "d" -> PrintfFormat.of(layout + "d").format(file.depth());
      default -> PrintfFormat.of(layout + "s").format(String.valueOf(field(name, file)));
    };
  }

  private Object field(String name, TreeWalker.Visit file) {
    Stat stat = file.stat();
    String path = file.path();
    return switch (name) {
      case "%" -> "%";
      case "b" -> stat.allocatedBytes() / 512;
      case "D" -> FileText.volumeNumber(call.files(), stat);
      case "f" -> Paths.name(path) + (path.endsWith("/") && path.length() > 1 ? "/" : "");
      case "F" -> call.files().mountOf(stat.isSymlink() ? Paths.parent(path) : path).type();
      case "g" -> search.users().groupName(stat.gid());
      case "G" -> stat.gid();
      case "h" -> path.contains("/") ? path.substring(0, path.lastIndexOf('/')) : ".";
      case "H" -> search.start();
      case "i" -> stat.inode();
      case "k" -> stat.allocatedBytes() / 1024;
      case "l" -> stat.isSymlink() ? call.files().readLink(path) : "";
      case "M" -> FileText.mode(stat);
      case "n" -> stat.links();
      case "p" -> path;
      case "P" -> file.below(search.start());
      case "s" -> stat.size();
      case "t" -> time("%a %b %e %T.%10N %Y", stat);
      case "T@" -> time("%s.%10N", stat);
      case "T+" -> time("%F+%T.%10N", stat);
      case "TS", "TT", "TX" -> time("%" + name.charAt(1) + ".%10N", stat);
      case "u" -> search.users().userName(stat.uid());
      case "U" -> stat.uid();
      case "y" -> FileText.typeLetter(stat.type());
      case "Y" -> targetType(path);
      default -> {
        if (name.length() == 1) {
          throw CommandFailure.unsupported("the directive %" + name);
        }
        yield time("%" + name.charAt(1), stat);
      }
    };
  }

  private char targetType(String path) {
    try {
      return FileText.typeLetter(call.files().stat(path).type());
    } catch (OsException e) {
      return e.errno() == Errno.ELOOP ? 'L' : e.errno() == Errno.EACCES ? '?' : 'N';
    }
  }

  private String time(String timeFormat, Stat stat) {
    return Strftime.format(call.process(), timeFormat, stat.modified());
  }
}
