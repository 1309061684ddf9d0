package dev.createosemu.internal.machine;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The accounts in {@code /etc/passwd} and {@code /etc/group}, as they were when this was made. */
public final class Users {
  /** No more than this is read of either file. */
  public static final int LARGEST_FILE = 1 << 20;

  private static final Pattern ID = Pattern.compile("\\d{1,9}");

  private final List<User> users;
  private final List<Group> groups;

  /** The function returns the start of a file, or fails with an {@link OsException}. */
  public Users(UnaryOperator<String> files) {
    users =
        rows(files, "/etc/passwd", 7).stream()
            .filter(row -> ID.matcher(row[3]).matches())
            .map(
                row ->
                    new User(
                        row[0],
                        new Identity(Integer.parseInt(row[2]), Integer.parseInt(row[3])),
                        row[5],
                        row[6]))
            .toList();
    groups =
        rows(files, "/etc/group", 4).stream()
            .map(row -> new Group(row[0], Integer.parseInt(row[2]), List.of(row[3].split(",", -1))))
            .toList();
  }

  /** A line of {@code /etc/passwd}. */
  public record User(String name, Identity identity, String home, String shell) {}

  /** A line of {@code /etc/group}. */
  public record Group(String name, int gid, List<String> members) {}

  public List<User> users() {
    return users;
  }

  public Optional<User> user(String name) {
    return users.stream().filter(user -> user.name.equals(name)).findFirst();
  }

  public Optional<User> user(int uid) {
    return users.stream().filter(user -> user.identity.uid() == uid).findFirst();
  }

  public Optional<Group> group(String name) {
    return groups.stream().filter(group -> group.name.equals(name)).findFirst();
  }

  public Optional<Group> group(int gid) {
    return groups.stream().filter(group -> group.gid == gid).findFirst();
  }

  /** Returns the numbers of the groups that list a user. */
  public List<Integer> groupsOf(String user) {
    return groups.stream().filter(group -> group.members.contains(user)).map(Group::gid).toList();
  }

  /** Returns whom a process acts as once it has logged in, and so joined the user's groups. */
  public Identity loggedIn(User user) {
    return new Identity(user.identity.uid(), user.identity.gid(), groupsOf(user.name));
  }

  /** Returns the user's name, or the number if it has none. */
  public String userName(int uid) {
    return user(uid).map(User::name).orElse(Integer.toString(uid));
  }

  public String groupName(int gid) {
    return group(gid).map(Group::name).orElse(Integer.toString(gid));
  }

  private static List<String[]> rows(UnaryOperator<String> files, String path, int columns) {
    try {
      return files
          .apply(path)
          .lines()
          .map(line -> line.split(":", -1))
          .filter(row -> row.length == columns && ID.matcher(row[2]).matches())
          .toList();
    } catch (OsException unreadable) {
      return List.of();
    }
  }
}
