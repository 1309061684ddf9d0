package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.net.Tcp;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.shell.expand.Expander;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Redirect;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One command's redirections. Closing this undoes them, unless they are permanent. */
final class Redirections implements AutoCloseable {
  private static final int CLOSED = -1;
  private static final int FIRST_NAMED_FD = 10;

  private final Shell shell;
  private final ShellState state;
  private final Descriptors fds;
  private final boolean permanent;
  private final boolean extended;

  /** Each descriptor that has changed, with a private copy of what it was. */
  private final Map<Integer, Integer> saved = new LinkedHashMap<>();

  /** A redirection that cannot be made. Unlike an error of expansion, it fails only its command. */
  private static final class Refused extends Exception {
    final CommandFailure failure;

    Refused(String message) {
      this(new CommandFailure(message));
    }

    Refused(CommandFailure failure) {
      super(null, null, false, false);
      this.failure = failure;
    }
  }

  Redirections(Shell shell, boolean permanent) {
    this.shell = shell;
    this.state = shell.state();
    this.fds = shell.process().fds();
    this.permanent = permanent;
    this.extended = state.has(Trait.EXTENDED_REDIRECTIONS);
  }

  /** Returns false after reporting one that fails. */
  boolean apply(List<Redirect> redirects) {
    try {
      for (Redirect redirect : redirects) {
        apply(redirect);
      }
      return true;
    } catch (Refused e) {
      state.report("", e.failure);
    } catch (OsException e) {
      state.report("redirection error: " + e.reason());
    }
    return false;
  }

  private void apply(Redirect redirect) throws Refused {
    Expander expander = shell.expander();
    switch (redirect.kind()) {
      case READ -> install(redirect, open(path(redirect), OpenMode.READ));
      case WRITE -> install(redirect, create(path(redirect)));
      case OVERWRITE -> install(redirect, open(path(redirect), OpenMode.TRUNCATE));
      case APPEND -> install(redirect, open(path(redirect), OpenMode.APPEND));
      case READ_WRITE -> install(redirect, open(path(redirect), OpenMode.READ_WRITE));
      case WRITE_BOTH -> installBoth(redirect, create(path(redirect)));
      case APPEND_BOTH -> installBoth(redirect, open(path(redirect), OpenMode.APPEND));
      case HERE_STRING ->
          install(redirect, fds.open(Content.of(expander.text(redirect.target()) + "\n")));
      case HERE_DOCUMENT, INDENTED_HERE_DOCUMENT ->
          install(redirect, fds.open(Content.of(expander.quotedText(redirect.document()))));
      case DUPLICATE_INPUT, DUPLICATE_OUTPUT -> duplicate(redirect, path(redirect));
    }
  }

  /** Makes a private descriptor standard input. */
  void moveToStandardInput(int opened) {
    save(0);
    fds.duplicateTo(opened, 0);
    fds.close(opened);
  }

  @Override
  public void close() {
    saved.forEach(
        (fd, copy) -> {
          if (copy == CLOSED) {
            fds.close(fd);
          } else if (!shell.process().hasEnded()) {
            fds.duplicateTo(copy, fd);
            fds.close(copy);
          }
        });
  }

  private void duplicate(Redirect redirect, String word) throws Refused {
    boolean moves = extended && word.length() > 1 && word.endsWith("-");
    int source = Names.smallNumber(moves ? word.substring(0, word.length() - 1) : word);
    if (word.equals("-")) {
      String variable = redirect.variable();
      closeFd(
          variable == null
              ? redirect.fd()
              : Names.smallNumber(state.variables().text(variable, "")));
    } else if (source >= 0 && (state.has(Trait.COMMON_EXTENSIONS) || word.length() == 1)) {
      if (source >= Descriptors.FIRST_PRIVATE || !fds.isOpen(source)) {
        throw new Refused(source + ": " + Errno.EBADF.description());
      }
      install(redirect, fds.duplicate(source));
      if (moves) {
        closeFd(source);
      }
    } else if (!state.has(Trait.COMMON_EXTENSIONS)) {
      throw state.fatal("Syntax error: Bad fd number");
    } else if (redirect.kind() == Redirect.Kind.DUPLICATE_OUTPUT && redirect.fd() == 1) {
      installBoth(redirect, create(word));
    } else {
      throw ambiguous(redirect);
    }
  }

  private String path(Redirect redirect) throws Refused {
    if (!extended) {
      return shell.expander().text(redirect.target());
    }
    List<String> fields = shell.expander().fields(List.of(redirect.target()));
    if (fields.size() != 1) {
      throw ambiguous(redirect);
    }
    return fields.get(0);
  }

  private int create(String path) throws Refused {
    Stat stat = state.isOn(Option.NOCLOBBER) ? shell.process().files().statOrNull(path) : null;
    if (stat != null && stat.isRegular()) {
      Dialect dialect = state.dialect();
      throw new Refused(dialect.say(Message.CANNOT_WRITE, path, dialect.say(Message.FILE_EXISTS)));
    }
    return open(path, OpenMode.TRUNCATE);
  }

  private int open(String path, OpenMode mode) throws Refused {
    try {
      boolean socket = extended && path.startsWith("/dev/") && path.matches("/dev/(tcp|udp)/.+/.+");
      return socket ? connect(path) : fds.open(path, mode);
    } catch (OsException e) {
      Dialect dialect = state.dialect();
      boolean reads = mode == OpenMode.READ;
      String missing = dialect.say(reads ? Message.NO_FILE : Message.NO_DIRECTORY);
      throw new Refused(
          dialect.say(
              reads ? Message.CANNOT_READ : Message.CANNOT_WRITE,
              path,
              e.errno() == Errno.ENOENT ? missing : e.reason()));
    }
  }

  private int connect(String path) throws Refused {
    List<String> names = Paths.split(path);
    int port = Names.smallNumber(Paths.name(path));
    if (names.get(1).equals("udp") || port < 0 || names.size() != 4) {
      throw new Refused(CommandFailure.unsupported(path + ", which is no TCP port number,"));
    }
    shell.children().letJobsStart();
    try {
      return Tcp.connect(shell.process(), names.get(2), port);
    } catch (OsException e) {
      if (e.errno() != Errno.EINVAL) {
        shell.process().err().println(state.name() + ": connect: " + e.reason());
      }
      throw e;
    }
  }

  private void installBoth(Redirect redirect, int opened) throws Refused {
    install(redirect, opened);
    save(2);
    fds.duplicateTo(1, 2);
  }

  /** Moves a private descriptor to where the redirection wants it. */
  private void install(Redirect redirect, int opened) throws Refused {
    try {
      if (redirect.variable() != null) {
        int fd = FIRST_NAMED_FD;
        while (fds.isOpen(fd)) {
          fd++;
        }
        fds.duplicateTo(opened, fd);
        shell.expander().variables().set(redirect.variable(), Integer.toString(fd));
      } else if (redirect.fd() < Descriptors.FIRST_PRIVATE) {
        save(redirect.fd());
        fds.duplicateTo(opened, redirect.fd());
      } else {
        throw new Refused(CommandFailure.unsupported("descriptor " + redirect.fd()));
      }
    } finally {
      fds.close(opened);
    }
  }

  private void closeFd(int fd) {
    if (fd >= 0 && fd < Descriptors.FIRST_PRIVATE) {
      save(fd);
      fds.close(fd);
    }
  }

  private void save(int fd) {
    if (!permanent && !saved.containsKey(fd)) {
      saved.put(fd, fds.isOpen(fd) ? fds.duplicate(fd) : CLOSED);
    }
  }

  private static Refused ambiguous(Redirect redirect) {
    return new Refused(redirect.target().text() + ": ambiguous redirect");
  }
}
