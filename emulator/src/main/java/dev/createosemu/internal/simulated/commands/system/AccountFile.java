package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.Content;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that list accounts, as lines of fields with colons between them. */
enum AccountFile {
  PASSWD("/etc/passwd"),
  GROUP("/etc/group");

  private static final int FIRST_ID = 1000;
  private static final int LAST_ID = 60_000;
  private static final int BAD_NAME = 3;
  private static final int ID_IN_USE = 4;
  private static final int NAME_IN_USE = 9;

  private final String path;

  AccountFile(String path) {
    this.path = path;
  }

  /** A line, which starts with a name, a password and a number. */
  record Row(List<String> fields) {
    String name() {
      return fields.get(0);
    }

    String id() {
      return fields.get(2);
    }

    /** Returns the users that a group's line lists. */
    List<String> members() {
      String list = fields.get(fields.size() - 1);
      return list.isEmpty() ? List.of() : List.of(list.split(",", -1));
    }

    Row withMember(String user) {
      String list = members().isEmpty() ? user : String.join(",", members()) + "," + user;
      return new Row(List.of(name(), fields.get(1), id(), list));
    }

    boolean answersTo(String nameOrId) {
      return name().equals(nameOrId) || id().equals(nameOrId);
    }

    String line() {
      return String.join(":", fields);
    }
  }

  List<Row> rows(Invocation call) {
    List<Row> rows = new ArrayList<>();
    Content content = call.files().read(path);
    call.process().step(content.size() / 16);
    for (String line : content.head(Users.LARGEST_FILE).lines().toList()) {
      var row = new Row(List.of(line.split(":", -1)));
      if (row.fields.size() >= 4) {
        rows.add(row);
      }
    }
    return rows;
  }

  Optional<Row> find(Invocation call, String nameOrId) {
    return rows(call).stream().filter(row -> row.answersTo(nameOrId)).findFirst();
  }

  void write(Invocation call, Stream<Row> rows) {
    String text = rows.map(row -> row.line() + "\n").collect(Collectors.joining());
    call.files().write(path, Content.of(text));
  }

  void add(Invocation call, String... fields) {
    write(call, Stream.concat(rows(call).stream(), Stream.of(new Row(List.of(fields)))));
  }

  /** Fails, with the exit codes of the shadow tools, unless this process may add such a name. */
  void requireNewName(Invocation call, String name) {
    String noun = this == PASSWD ? "user" : "group";
    if (!name.matches("[A-Za-z_][\\w.-]{0,31}\\$?")) {
      throw new CommandFailure(BAD_NAME, "invalid " + noun + " name '" + name + "'");
    }
    if (find(call, name).isPresent()) {
      throw new CommandFailure(NAME_IN_USE, noun + " '" + name + "' already exists");
    }
    if (!call.process().identity().isRoot()) {
      throw new CommandFailure(1, "Permission denied.");
    }
  }

  /**
   * Returns the number that was asked for if it is free, or else the next one for such accounts.
   */
  String newId(Invocation call, @Nullable String wanted, boolean system) {
    String kind = this == PASSWD ? "UID" : "GID";
    if (wanted != null) {
      if (!wanted.matches("0|[1-9]\\d{0,8}")) {
        throw new CommandFailure(BAD_NAME, "invalid " + kind + " '" + wanted + "'");
      }
      if (find(call, wanted).isPresent()) {
        throw new CommandFailure(ID_IN_USE, kind + " " + wanted + " is not unique");
      }
      return wanted;
    }
    List<Integer> taken =
        rows(call).stream()
            .map(Row::id)
            .filter(id -> id.matches("\\d{1,9}"))
            .map(Integer::valueOf)
            .toList();
    int id = system ? FIRST_ID - 1 : FIRST_ID;
    while (system && taken.contains(id)) {
      id--;
    }
    for (int other : taken) {
      id = !system && other >= id && other <= LAST_ID ? other + 1 : id;
    }
    return Integer.toString(id);
  }
}
