package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Agent;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.JobSpec;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The variables, user and directory that shape a build's steps. All text here is byte strings. */
final class Stage {
  private static final Pattern JSON_ITEM =
      Pattern.compile("\\G\\s*[\\[,]\\s*\"((?:[^\"\\\\]++|\\\\[\"\\\\/nt])*+)\"");

  /** The service reads only the image's name, but Docker reads the whole line. */
  private static final Pattern FROM =
      Pattern.compile("(?i)(?:--platform=\\S+\\s+)?[^-]\\S*(?:\\s+AS\\s+[a-z][\\w.-]*)?");

  private final Map<String, String> globalArgs = new HashMap<>();
  private final Map<String, String> args = new LinkedHashMap<>();
  private final Map<String, String> env = new LinkedHashMap<>(Map.of("PATH", Agent.PATH));
  private boolean begun;
  private String user = "root";
  private String directory = "/";

  record Run(JobSpec job, RunOptions options) {}

  String directory() {
    return directory;
  }

  /** Applies an instruction, and returns the command if it is a {@code RUN}. */
  Optional<Run> apply(Instruction instruction, GuestFiles files) {
    String keyword = instruction.keyword();
    String text = Bytes.fromText(instruction.arguments());
    if (text.isEmpty()) {
      throw new BuildFailure(keyword + " requires at least one argument");
    }
    if (!begun && !keyword.equals("FROM") && !keyword.equals("ARG")) {
      throw new BuildFailure("no build stage in current context");
    }
    switch (keyword) {
      case "FROM" -> begin(text);
      case "ARG" -> DockerWords.split(text, variables()).forEach(this::declare);
      case "ENV" -> env.putAll(pairs(keyword, text));
      case "LABEL" -> pairs(keyword, text);
      case "USER" -> user = DockerWords.expand(text, variables());
      case "WORKDIR" -> enter(DockerWords.expand(text, variables()), files);
      default -> {
        var options = RunOptions.of(text, value -> DockerWords.expand(value, variables()));
        return Optional.of(new Run(job(options.command(), files), options));
      }
    }
    return Optional.empty();
  }

  private void begin(String text) {
    if (!FROM.matcher(text).matches()) {
      throw new BuildFailure("FROM must be of the form: [--platform=name] image [AS name]");
    }
    begun = true;
  }

  private Map<String, String> variables() {
    Map<String, String> variables = new LinkedHashMap<>(begun ? args : globalArgs);
    variables.putAll(env);
    return variables;
  }

  /** An argument from before {@code FROM} is seen only by a stage that declares it again. */
  private void declare(String word) {
    String[] parts = word.split("=", 2);
    if (parts[0].isEmpty()) {
      throw new BuildFailure("ARG names can not be blank");
    }
    String value = parts.length == 2 ? parts[1] : globalArgs.get(parts[0]);
    if (value != null) {
      (begun ? args : globalArgs).put(parts[0], value);
    }
  }

  /** Reads {@code a=1 b=2}, or the old form {@code a the rest of the line}. */
  private Map<String, String> pairs(String keyword, String text) {
    String[] firstAndRest = text.split("\\s+", 2);
    if (!firstAndRest[0].contains("=")) {
      if (firstAndRest.length < 2) {
        throw new BuildFailure(keyword + " must have two arguments");
      }
      return Map.of(firstAndRest[0], DockerWords.expand(firstAndRest[1], variables()));
    }
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String word : DockerWords.split(text, variables())) {
      int equals = word.indexOf('=');
      if (equals < 1) {
        throw new BuildFailure(keyword + " must be of the form: name=value");
      }
      pairs.put(word.substring(0, equals), word.substring(equals + 1));
    }
    return pairs;
  }

  private void enter(String path, GuestFiles files) {
    directory = Paths.normalize(Paths.join(directory, path));
    if (!files.isDirectory(directory)) {
      files.makeDirectories(directory);
      files.changeOwner(directory, account(files).identity());
    }
  }

  private JobSpec job(String command, GuestFiles files) {
    Users.User account = account(files);
    Map<String, String> environment = variables();
    environment.putIfAbsent("HOME", account.home());
    return new JobSpec(
        execForm(command).orElse(List.of("/bin/sh", "-c", command)),
        environment.getOrDefault("PATH", Agent.PATH),
        environment,
        directory,
        account.identity());
  }

  private Users.User account(GuestFiles files) {
    var users = new Users(path -> Bytes.toString(files.read(path, Users.LARGEST_FILE)));
    String[] parts = user.split(":", 2);
    Users.User found =
        number(parts[0])
            .map(uid -> users.user(uid).orElse(new Users.User("", new Identity(uid, 0), "/", "")))
            .or(() -> users.user(parts[0]))
            .orElseThrow(() -> new UnknownAccount("user", parts[0], "passwd"));
    if (parts.length == 1) {
      return new Users.User(found.name(), users.loggedIn(found), found.home(), found.shell());
    }
    int gid =
        number(parts[1])
            .or(() -> users.group(parts[1]).map(Users.Group::gid))
            .orElseThrow(() -> new UnknownAccount("group", parts[1], "group"));
    return new Users.User(
        found.name(), new Identity(found.identity().uid(), gid), found.home(), found.shell());
  }

  private static Optional<Integer> number(String text) {
    return text.matches("\\d{1,9}") ? Optional.of(Integer.parseInt(text)) : Optional.empty();
  }

  /** Reads {@code ["program", "argument"]}. As in Docker, anything else is for the shell. */
  private static Optional<List<String>> execForm(String command) {
    List<String> words = new ArrayList<>();
    Matcher item = JSON_ITEM.matcher(command);
    int end = 0;
    while (command.startsWith("[") && item.find()) {
      words.add(item.group(1).replace("\\/", "/").translateEscapes());
      end = item.end();
    }
    return end > 0 && command.substring(end).strip().equals("]")
        ? Optional.of(words)
        : Optional.empty();
  }
}
