package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

final class Chmod extends Command {
  private static final Options FLAGS = Options.of("c|changes R|recursive v|verbose reference=");
  private static final Pattern MODE_LIKE_AN_OPTION = Pattern.compile("-[rwxXstugo0-7].*");

  Chmod() {
    super(FLAGS.unparsed());
  }

  @Override
  protected int run(Invocation call) {
    List<String> words = new ArrayList<>(call.args().operands());
    Optional<String> dashedMode =
        words.stream()
            .takeWhile(word -> !word.equals("--"))
            .filter(MODE_LIKE_AN_OPTION.asMatchPredicate())
            .findFirst();
    dashedMode.ifPresent(words::remove);
    Arguments args = FLAGS.parse(words);
    Optional<String> givenMode = dashedMode.or(() -> referenceMode(call, args));
    List<String> paths = new ArrayList<>(args.operands(givenMode.isPresent() ? 1 : 2));
    ModeChange change = ModeChange.parse(givenMode.orElseGet(() -> paths.remove(0)));
    for (String path : paths) {
      TreeWalker.walk(
          call,
          path,
          TreeWalker.Follow.OPERANDS,
          file -> change(call, args, change, dashedMode.isPresent(), file));
    }
    return call.status();
  }

  private static Optional<String> referenceMode(Invocation call, Arguments args) {
    return Optional.ofNullable(args.value("reference"))
        .map(path -> "=" + Integer.toOctalString(Operands.reference(call, path).mode()));
  }

  private static boolean change(
      Invocation call, Arguments args, ModeChange change, boolean dashed, TreeWalker.Visit file) {
    String name = quote(file.path());
    if (file.stat().isSymlink()) {
      if (file.depth() == 0) {
        call.error("cannot operate on dangling symlink " + name);
      }
      return false;
    }
    int before = file.stat().mode();
    int after = change.applyTo(before, file.stat().isDirectory(), call.process().umask());
    if (call.attempt(
        "changing permissions of " + name, () -> call.files().changeMode(file.path(), after))) {
      if (before != after && (args.has("v") || args.has("c"))) {
        call.out()
            .println("mode of " + name + " changed from " + show(before) + " to " + show(after));
      } else if (args.has("v")) {
        call.out().println("mode of " + name + " retained as " + show(after));
      }
    }
    // Whoever writes "chmod -w" seldom expects the umask to have a say.
    int expected = change.applyTo(before, file.stat().isDirectory(), 0);
    if (dashed && (after & ~expected) != 0) {
      call.error(
          "%s: new permissions are %s, not %s"
              .formatted(
                  FileText.quoteIfNeeded(file.path()),
                  FileText.permissions(after),
                  FileText.permissions(expected)));
    }
    return args.has("R");
  }

  private static String show(int mode) {
    return String.format(Locale.ROOT, "%04o (%s)", mode, FileText.permissions(mode));
  }
}
