package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;
import java.util.stream.Stream;

final class Mktemp extends Command {
  private static final String LETTERS =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

  Mktemp() {
    super(Options.of("d|directory p= q|quiet t u|dry-run suffix= tmpdir?"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> operands = args.operands(0, 1);
    String template = operands.isEmpty() ? "tmp.XXXXXXXXXX" : operands.get(0);
    int end = template.lastIndexOf('X') + 1;
    if (!template.startsWith("XXX", end - 3)) {
      throw new CommandFailure("too few X's in template '" + template + "'");
    }
    String prefix = Paths.join(directory(call), template.substring(0, end));
    String suffix = template.substring(end) + args.value("suffix", "");
    String path;
    do {
      path = randomize(call, prefix) + suffix;
    } while (call.files().lstatOrNull(path) != null);
    try {
      create(call, path);
    } catch (OsException e) {
      if (!args.has("q")) {
        call.warn(
            "failed to create %s via template '%s': %s"
                .formatted(args.has("d") ? "directory" : "file", prefix + suffix, e.reason()));
      }
      return 1;
    }
    call.out().println(path);
    return 0;
  }

  private static String directory(Invocation call) {
    Arguments args = call.args();
    if (!args.operands().isEmpty() && args.lastOf("p", "t", "tmpdir").isEmpty()) {
      return "";
    }
    String variable = call.process().environment().getOrDefault("TMPDIR", "");
    return Stream.of(args.value("p", ""), args.value("tmpdir", ""), variable)
        .filter(directory -> !directory.isEmpty())
        .findFirst()
        .orElse("/tmp");
  }

  private static String randomize(Invocation call, String template) {
    char[] name = template.toCharArray();
    for (int i = name.length - 1; i >= 0 && name[i] == 'X'; i--) {
      name[i] = LETTERS.charAt(call.process().kernel().random().nextInt(LETTERS.length()));
    }
    return new String(name);
  }

  private static void create(Invocation call, String path) {
    if (call.args().has("u")) {
      return;
    }
    if (call.args().has("d")) {
      call.files().makeDirectory(path, 0700);
    } else {
      call.files().createIfMissing(path, 0600);
    }
  }
}
