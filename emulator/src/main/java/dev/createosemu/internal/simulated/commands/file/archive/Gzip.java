package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.simulated.os.WriteException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** {@code gzip}, {@code gunzip} and {@code zcat}. */
public final class Gzip extends Command {
  private static final String SUFFIX = ".gz";
  private static final String TAR_SUFFIX = ".tgz";
  private static final int WARNING = 2;

  private boolean expands;
  private boolean tests;
  private boolean toStdout;
  private boolean warned;

  public Gzip() {
    super(
        Options.of(
            "1|fast 2 3 4 5 6 7 8 9|best c|stdout|to-stdout d|decompress|uncompress f|force"
                + " k|keep n|no-name q|quiet r|recursive t|test"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    tests = args.has("t");
    toStdout = args.has("c") || call.name().equals("zcat");
    expands = tests || args.has("d") || List.of("gunzip", "zcat").contains(call.name());
    for (String operand : args.operands().isEmpty() ? List.of("-") : args.operands()) {
      if (operand.equals("-")) {
        filter(call);
      } else {
        boolean impliesSuffix =
            expands && call.files().lstatOrNull(operand) == null && !isCompressed(operand);
        walk(call, impliesSuffix ? operand + SUFFIX : operand);
      }
    }
    return call.status() == 0 && warned ? WARNING : call.status();
  }

  private void filter(Invocation call) {
    if (call.process().fds().terminal(expands ? 0 : 1) != null && !call.args().has("f")) {
      throw new CommandFailure(
          expands
              ? "compressed data not read from a terminal. Use -f to force decompression."
              : "compressed data not written to a terminal. Use -f to force compression.");
    }
    convert(call, "-", tests ? OutputStream.nullOutputStream() : call.out());
  }

  private void walk(Invocation call, String start) {
    boolean followsLinks = toStdout || tests || call.args().has("f");
    TreeWalker.walk(
        call,
        start,
        followsLinks ? TreeWalker.Follow.OPERANDS : TreeWalker.Follow.NEVER,
        new TreeWalker.Visitor() {
          @Override
          public boolean enter(TreeWalker.Visit file) {
            if (!file.stat().isDirectory()) {
              call.attempt(file.path(), () -> handle(call, file));
            } else if (!call.args().has("r")) {
              warn(call, file.path() + " is a directory -- ignored");
            }
            return call.args().has("r");
          }

          @Override
          public String unreachable(String path, OsException cause) {
            return path + ": " + cause.reason();
          }
        });
  }

  private void handle(Invocation call, TreeWalker.Visit file) {
    String path = file.path();
    boolean wrongSuffix = isCompressed(path) != expands;
    if (file.stat().isSymlink()) {
      throw Errno.ELOOP.exception();
    } else if (wrongSuffix && file.depth() > 0) {
      return;
    }
    if (tests || toStdout) {
      convert(call, path, tests ? OutputStream.nullOutputStream() : call.out());
    } else if (!file.stat().isRegular()) {
      warn(call, path + " is not a directory or a regular file - ignored");
    } else if (wrongSuffix && expands) {
      warn(call, path + ": unknown suffix -- ignored");
    } else if (wrongSuffix && !call.args().has("f")) {
      call.warn(
          path + " already has " + path.substring(path.lastIndexOf('.')) + " suffix -- unchanged");
    } else if (file.stat().links() > 1 && !call.args().has("f")) {
      warn(call, path + " has " + (file.stat().links() - 1) + " other link -- file ignored");
    } else {
      replace(call, file);
    }
  }

  private void replace(Invocation call, TreeWalker.Visit file) {
    FileAccess files = call.files();
    String target = targetOf(file.path());
    if (files.lstatOrNull(target) != null) {
      if (!call.args().has("f")) {
        warn(call, target + " already exists;\tnot overwritten");
        return;
      }
      files.unlink(target);
    }
    Permission.READ.require(call.process().identity(), file.stat().node());
    Descriptors fds = call.process().fds();
    boolean complete;
    try (Output output = fds.output(fds.open(target, OpenMode.CREATE_NEW))) {
      complete = convert(call, file.path(), output);
    } catch (WriteException e) {
      call.error(target + ": " + e.reason());
      complete = false;
    }
    if (complete) {
      FileAttributes.of(file.stat()).applyTo(call, target);
    }
    if (!complete || !call.args().has("k")) {
      files.unlink(complete ? file.path() : target);
    }
  }

  private String targetOf(String path) {
    if (!expands) {
      return path + SUFFIX;
    }
    return path.substring(0, path.lastIndexOf('.')) + (path.endsWith(TAR_SUFFIX) ? ".tar" : "");
  }

  private boolean convert(Invocation call, String path, OutputStream target) {
    try (Input input = call.open(path)) {
      if (expands) {
        expand(call, input, target);
      } else {
        try (var compressed = new GzipCompressorOutputStream(target, header(call, path))) {
          new MeteredInput(call.process(), input, MeteredInput.COMPRESSING).copyTo(compressed);
        }
      }
      return true;
    } catch (IOException e) {
      call.process().err().println("");
      call.error((path.equals("-") ? "stdin" : path) + ": " + GzipStreams.describe(e));
      return false;
    }
  }

  private static void expand(Invocation call, Input input, OutputStream target) throws IOException {
    if (call.args().has("f") && target.equals(call.out()) && !GzipStreams.isAhead(input)) {
      input.copyTo(call.out());
      return;
    }
    try (MeteredInput expanded = GzipStreams.expanding(call.process(), input)) {
      expanded.copyTo(target);
    }
  }

  private static GzipParameters header(Invocation call, String path) {
    String level = call.args().lastOf("1", "2", "3", "4", "5", "6", "7", "8", "9");
    GzipParameters header =
        GzipStreams.header(level.isEmpty() ? GzipStreams.USUAL_LEVEL : Integer.parseInt(level));
    if (!path.equals("-") && !call.args().has("n")) {
      header.setFileName(Paths.name(path));
      header.setModificationInstant(call.files().stat(path).modified());
    }
    return header;
  }

  private static boolean isCompressed(String path) {
    return path.endsWith(SUFFIX) || path.endsWith(TAR_SUFFIX);
  }

  private void warn(Invocation call, String message) {
    warned = true;
    if (!call.args().has("q")) {
      call.warn(message);
    }
  }
}
