package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stream editor. */
public final class Sed extends Command {
  /** The exit code after an input or output error. */
  static final int PANIC = 4;

  private static final int UNREADABLE_INPUT = 2;

  /** Set once the script has quit. */
  private @Nullable Integer exitCode;

  public Sed() {
    super(
        Options.of(
            "n|quiet|silent e|expression= f|file= E|r|regexp-extended i|in-place? follow-symlinks"
                + " s|separate z|null-data l|line-length= u|unbuffered b|binary"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> files = new ArrayList<>(args.operands());
    var source = new ScriptReader(pieces(call, files));
    Script script = new ScriptParser(call.process(), source, args.has("E")).parse(args.has("n"));
    if (args.has("i") && files.isEmpty()) {
      throw new CommandFailure(PANIC, "no input files");
    }
    try (var sideFiles = new SideFiles(call, script.outputFiles())) {
      for (List<String> stream : streams(args, files)) {
        if (exitCode == null) {
          edit(call, script, sideFiles, stream);
        }
      }
    }
    return call.status() == 0 ? Objects.requireNonNullElse(exitCode, 0) : UNREADABLE_INPUT;
  }

  static char terminator(Invocation call) {
    return call.args().has("z") ? '\0' : '\n';
  }

  /** Groups the files that are read as one stream of lines. */
  private static List<List<String>> streams(Arguments args, List<String> files) {
    if (files.isEmpty()) {
      return List.of(List.of("-"));
    }
    return args.has("i") || args.has("s") ? files.stream().map(List::of).toList() : List.of(files);
  }

  private void edit(Invocation call, Script script, SideFiles sideFiles, List<String> stream) {
    try (var lines = new Lines(call, stream)) {
      Consumer<LineWriter> editor =
          out -> exitCode = new Executor(call, script, sideFiles, lines, out).run();
      if (!call.args().has("i")) {
        editor.accept(sideFiles.stdout());
      } else if (lines.openNextFile()) {
        new InPlaceEdit(call, lines.fileName()).replace(editor);
      }
    }
  }

  /** Collects the script from the options, or else takes it from the first operand. */
  private static List<ScriptReader.Piece> pieces(Invocation call, List<String> operands) {
    List<ScriptReader.Piece> pieces = new ArrayList<>();
    for (Arguments.Given option : call.args().given()) {
      if (option.is("e")) {
        pieces.add(new ScriptReader.Piece(option.value()));
      } else if (option.is("f")) {
        pieces.add(read(call, option.value()));
      }
    }
    if (pieces.isEmpty()) {
      if (operands.isEmpty()) {
        throw new CommandFailure("usage: sed [OPTION]... SCRIPT [FILE]...");
      }
      pieces.add(new ScriptReader.Piece(operands.remove(0)));
    }
    return pieces;
  }

  private static ScriptReader.Piece read(Invocation call, String file) {
    try (Input input = call.open(file)) {
      return new ScriptReader.Piece(
          input.readAll(), file, !call.process().fds().isSeekable(input.fd()));
    } catch (OsException e) {
      throw cannotOpen(file, e);
    }
  }

  static CommandFailure cannotOpen(String file, OsException cause) {
    return new CommandFailure(PANIC, "couldn't open file " + file + ": " + cause.reason());
  }
}
