package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An account that {@code useradd} or {@code adduser} is to make.
 *
 * @param uid null for the next free one
 * @param group null for a new one of the user's name
 */
record NewUser(
    String name,
    @Nullable String uid,
    boolean system,
    @Nullable String group,
    String comment,
    String home,
    String shell) {
  private static final int NO_SUCH_GROUP = 6;
  private static final String SKELETON = "/etc/skel";

  void add(Invocation call, List<String> furtherGroups) {
    AccountFile.PASSWD.requireNewName(call, name);
    String id = AccountFile.PASSWD.newId(call, uid, system);
    List.of(comment, home, shell).forEach(NewUser::requireOneField);
    List<AccountFile.Row> joined =
        furtherGroups.stream().map(each -> findGroup(call, each)).toList();
    String gid = group == null ? addOwnGroup(call, id) : findGroup(call, group).id();
    AccountFile.PASSWD.add(call, name, "x", id, gid, comment, home, shell);
    join(call, name, joined);
  }

  static void join(Invocation call, String user, List<AccountFile.Row> groups) {
    AccountFile.GROUP.write(
        call,
        AccountFile.GROUP.rows(call).stream()
            .map(
                row ->
                    groups.contains(row) && !row.members().contains(user)
                        ? row.withMember(user)
                        : row));
  }

  private static void requireOneField(String value) {
    if (value.contains(":") || value.contains("\n")) {
      throw new CommandFailure(3, "invalid field '" + value + "'");
    }
  }

  static AccountFile.Row findGroup(Invocation call, String nameOrId) {
    return AccountFile.GROUP
        .find(call, nameOrId)
        .filter(row -> row.id().matches("\\d{1,9}"))
        .orElseThrow(
            () -> new CommandFailure(NO_SUCH_GROUP, "group '" + nameOrId + "' does not exist"));
  }

  private String addOwnGroup(Invocation call, String id) {
    AccountFile groups = AccountFile.GROUP;
    groups.requireNewName(call, name);
    String gid = groups.newId(call, groups.find(call, id).isEmpty() ? id : null, system);
    groups.add(call, name, "x", gid, "");
    return gid;
  }

  void makeHome(Invocation call, int mode) {
    Users.User user = call.files().users().user(name).orElseThrow();
    FileAccess files = call.files();
    if (files.statOrNull(user.home()) != null) {
      call.warn("warning: the home directory " + user.home() + " already exists.");
      return;
    }
    files.makeDirectories(user.home());
    files.changeMode(user.home(), mode);
    files.changeOwner(user.home(), user.identity(), true);
    for (String each : files.isDirectory(SKELETON) ? files.list(SKELETON) : List.<String>of()) {
      Stat model = files.lstat(Paths.join(SKELETON, each));
      if (model.isRegular()) {
        String copy = Paths.join(user.home(), each);
        files.createIfMissing(copy, model.mode()).setContent(model.node().content());
        files.changeOwner(copy, user.identity(), true);
      }
    }
  }
}
