package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the ignore files of one directory, and of those above it, say of the files in it. */
final class IgnoreRules {
  private static final int HEAP_BYTES_PER_CHARACTER = 64;
  private static final Pattern EXCLUDES_FILE =
      Pattern.compile("(?im)^[ \\t]*+excludesfile[ \\t]*+=[ \\t]*+\"?([^\\s\"]++)");

  private final Invocation call;
  private final String directory;
  private final boolean inRepository;

  /** The one that counts most comes first. */
  private final List<RuleFile> ruleFiles;

  /**
   * The kinds of ignore file. One of an earlier kind outranks a later one, however far above it is.
   */
  private enum Kind {
    RGIGNORE,
    IGNORE,
    GITIGNORE,
    GIT_EXCLUDE,
    GIT_GLOBAL,
    GIVEN
  }

  /** The rules of one file, which are relative to a directory. */
  private record RuleFile(Kind kind, String base, List<PathRule> rules, long size) {
    boolean belongsToARepository() {
      return kind == Kind.GITIGNORE || kind == Kind.GIT_EXCLUDE;
    }
  }

  private IgnoreRules(
      Invocation call, String directory, boolean inRepository, List<RuleFile> ruleFiles) {
    this.call = call;
    this.directory = directory;
    this.inRepository = inRepository;
    this.ruleFiles = ruleFiles;
  }

  /** Returns the rules inside a directory where a walk starts. */
  static IgnoreRules at(Invocation call, String start) {
    var rules = new IgnoreRules(call, "", call.args().has("no-require-git"), new ArrayList<>());
    String here = call.process().directory();
    call.args().values("ignore-file").forEach(path -> rules.add(Kind.GIVEN, here, path));
    rules.add(Kind.GIT_GLOBAL, here, globalFile(call));
    boolean readsParents = !call.args().has("no-ignore-parent");
    List<String> names = new ArrayList<>(List.of("/"));
    names.addAll(Paths.split(call.files().realPath(start)));
    IgnoreRules inner = rules;
    for (int i = 0; i < names.size(); i++) {
      inner = inner.inside(names.get(i), readsParents || i == names.size() - 1);
    }
    return inner;
  }

  IgnoreRules inside(String name) {
    return inside(name, true);
  }

  private IgnoreRules inside(String name, boolean readsItsFiles) {
    String path = Paths.join(directory, name);
    boolean isRepository = call.files().statOrNull(Paths.join(path, ".git")) != null;
    var inner =
        new IgnoreRules(call, path, inRepository || isRepository, new ArrayList<>(ruleFiles));
    if (isRepository && !call.args().has("no-require-git")) {
      inner.ruleFiles.removeIf(RuleFile::belongsToARepository);
    }
    if (readsItsFiles) {
      inner.add(Kind.RGIGNORE, path, Paths.join(path, ".rgignore"));
      inner.add(Kind.IGNORE, path, Paths.join(path, ".ignore"));
      if (inner.inRepository) {
        inner.add(Kind.GITIGNORE, path, Paths.join(path, ".gitignore"));
        inner.add(Kind.GIT_EXCLUDE, path, Paths.join(path, ".git/info/exclude"));
      }
    }
    return inner;
  }

  Inclusion on(String name, boolean isDirectory) {
    String path = Paths.join(directory, name);
    for (RuleFile file : ruleFiles) {
      String prefix = Paths.join(file.base, "");
      String relative = path.startsWith(prefix) ? path.substring(prefix.length()) : path;
      PathRule rule = PathRule.lastMatch(file.rules, relative, isDirectory);
      if (rule != null && (inRepository || file.kind != Kind.GIT_GLOBAL)) {
        return rule.isNegated() ? Inclusion.INCLUDE : Inclusion.EXCLUDE;
      }
    }
    return Inclusion.NONE;
  }

  private void add(Kind kind, String base, String path) {
    String text = isHeeded(kind) ? read(call, path, kind == Kind.GIVEN) : "";
    if (text.isEmpty()) {
      return;
    }
    long size = text.length() + ruleFiles.stream().mapToLong(RuleFile::size).sum();
    call.process().checkSize(HEAP_BYTES_PER_CHARACTER * size);
    List<PathRule> rules = new ArrayList<>();
    for (String line : text.lines().toList()) {
      try {
        PathRule.parse(call.process(), line, false).ifPresent(rules::add);
      } catch (CommandFailure e) {
        warn(call, path, e.reason());
      }
    }
    ruleFiles.add(0, new RuleFile(kind, base, rules, text.length()));
    ruleFiles.sort(Comparator.comparing(RuleFile::kind));
  }

  private boolean isHeeded(Kind kind) {
    Arguments args = call.args();
    boolean any = !args.has("no-ignore") && !args.has("u");
    return switch (kind) {
      case RGIGNORE, IGNORE -> any && !args.has("no-ignore-dot");
      case GITIGNORE, GIT_EXCLUDE -> any && !args.has("no-ignore-vcs");
      case GIT_GLOBAL -> isHeeded(Kind.GITIGNORE) && !args.has("no-ignore-global");
      case GIVEN -> true;
    };
  }

  /** Returns the path of git's {@code core.excludesFile}. */
  private static String globalFile(Invocation call) {
    Map<String, String> environment = call.process().environment();
    String home = environment.getOrDefault("HOME", "/root");
    String settings = environment.getOrDefault("XDG_CONFIG_HOME", home + "/.config") + "/git/";
    Matcher named =
        EXCLUDES_FILE.matcher(
            read(call, home + "/.gitconfig", false)
                + "\n"
                + read(call, settings + "config", false));
    return named.find() ? named.group(1).replace("~", home) : settings + "ignore";
  }

  private static String read(Invocation call, String path, boolean mustExist) {
    if (!mustExist && call.files().statOrNull(path) == null) {
      return "";
    }
    try (Input input = call.process().fds().openInput(path)) {
      return input.readAll();
    } catch (OsException e) {
      if (mustExist) {
        warn(call, path, e.reason());
      }
      return "";
    }
  }

  /** Trouble with an ignore file changes no exit code. */
  private static void warn(Invocation call, String path, String reason) {
    if (!call.args().has("no-messages")) {
      call.warn(path + ": " + reason);
    }
  }
}
