package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.text.Bytes;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

final class Tree extends Command {
  private int directories;
  private int files;

  Tree() {
    super(Options.of("a d f F i I= L= n charset= dirsfirst noreport"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    if (args.count("L", 1) == 0) {
      throw new CommandFailure("Invalid level, must be greater than 0.");
    }
    int status = 0;
    for (String path : args.operands().isEmpty() ? List.of(".") : args.operands()) {
      if (call.files().isDirectory(path) && call.files().may(Permission.READ, path)) {
        call.out().println(path + (args.has("F") && !path.endsWith("/") ? "/" : ""));
        directories += children(call, path).isEmpty() ? 0 : 1;
        list(call, path, "", args.count("L", Long.MAX_VALUE));
      } else {
        call.out().println(path + "  [error opening dir]");
        status = 2;
      }
    }
    if (!args.has("noreport")) {
      call.out().print("\n" + directories + (directories == 1 ? " directory" : " directories"));
      call.out().println(args.has("d") ? "" : ", " + files + (files == 1 ? " file" : " files"));
    }
    return status;
  }

  private void list(Invocation call, String directory, String indent, long levels) {
    Lines lines = Lines.of(call);
    call.process().descend();
    try {
      for (Iterator<String> paths = children(call, directory).iterator(); paths.hasNext(); ) {
        String path = paths.next();
        boolean last = !paths.hasNext();
        call.out().println(indent + (last ? lines.lastBranch : lines.branch) + label(call, path));
        if (call.files().isDirectory(path)) {
          directories++;
        } else {
          files++;
        }
        if (levels > 1 && call.files().lstat(path).isDirectory()) {
          list(call, path, indent + (last ? lines.blank : lines.trunk), levels - 1);
        }
      }
    } finally {
      call.process().ascend();
    }
  }

  private static List<String> children(Invocation call, String directory) {
    Arguments args = call.args();
    var ignored =
        new NamePatterns(
            call.process(), List.of(String.join("|", args.values("I")).split("\\|", -1)));
    return call.files().list(directory).stream()
        .filter(name -> (args.has("a") || !name.startsWith(".")) && !ignored.matches(name))
        .map(name -> Paths.join(directory, name))
        .filter(path -> !args.has("d") || call.files().isDirectory(path))
        .sorted(
            Comparator.comparing(path -> args.has("dirsfirst") && !call.files().isDirectory(path)))
        .toList();
  }

  private static String label(Invocation call, String path) {
    Stat target = call.files().statOrNull(path);
    return (call.args().has("f") ? path : Paths.name(path))
        + (call.files().lstat(path).isSymlink() ? " -> " + call.files().readLink(path) : "")
        + (call.args().has("F") && target != null ? FileText.indicator(target) : "");
  }

  private record Lines(String branch, String lastBranch, String trunk, String blank) {
    static final Lines NONE = new Lines("", "", "", "");
    static final Lines ASCII = new Lines("|-- ", "`-- ", "|   ", "    ");
    static final Lines BOX =
        new Lines(
            Bytes.fromText("├── "),
            Bytes.fromText("└── "),
            Bytes.fromText("│\u00a0\u00a0 "),
            "    ");

    static Lines of(Invocation call) {
      String charset = call.args().value("charset");
      boolean utf8 =
          charset == null
              ? Characters.areUtf8(call.process().environment())
              : charset.matches("(?i)utf-?8");
      return call.args().has("i") ? NONE : utf8 ? BOX : ASCII;
    }
  }
}
