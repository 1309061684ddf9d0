package dev.createosemu.internal.guest.commands.system;

import dev.createosemu.internal.guest.commands.Arguments;
import dev.createosemu.internal.guest.commands.Command;
import dev.createosemu.internal.guest.commands.CommandFailure;
import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.commands.Options;
import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.os.Users;
import java.util.List;
import java.util.stream.Stream;

final class Useradd extends Command {
  private static final int NO_SUCH_GROUP = 6;
  private static final int HOME_MODE = 0750;

  Useradd() {
    super(
        Options.of(
            "c|comment= d|home-dir|home= g|gid= G|groups= l|no-log-init m|create-home"
                + " M|no-create-home r|system s|shell= u|uid= U|user-group"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    String name = args.operands(1, 1).get(0);
    AccountFile.PASSWD.requireNewName(call, name);
    String uid = AccountFile.PASSWD.newId(call, args.value("u"), args.has("r"));
    String comment = field(args.value("c", ""));
    String home = field(args.value("d", "/home/" + name));
    String shell = field(args.value("s", "/bin/sh"));
    List<AccountFile.Row> joined =
        args.values("G").stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .map(group -> group(call, group))
            .toList();
    String gid =
        args.has("g") ? group(call, args.value("g", "")).id() : addOwnGroup(call, name, uid);
    AccountFile.PASSWD.add(call, name, "x", uid, gid, comment, home, shell);
    AccountFile.GROUP.write(
        call,
        AccountFile.GROUP.rows(call).stream()
            .map(group -> joined.contains(group) ? group.withMember(name) : group));
    if (args.has("m")) {
      makeHome(call, new Users(call.files()).user(name).orElseThrow());
    }
    return 0;
  }

  @Override
  protected int failureCode() {
    return 2;
  }

  private static String field(String value) {
    if (value.contains(":") || value.contains("\n")) {
      throw new CommandFailure(3, "invalid field '" + value + "'");
    }
    return value;
  }

  private static AccountFile.Row group(Invocation call, String nameOrId) {
    return AccountFile.GROUP
        .find(call, nameOrId)
        .filter(row -> row.id().matches("\\d{1,9}"))
        .orElseThrow(
            () -> new CommandFailure(NO_SUCH_GROUP, "group '" + nameOrId + "' does not exist"));
  }

  private static String addOwnGroup(Invocation call, String name, String uid) {
    AccountFile groups = AccountFile.GROUP;
    groups.requireNewName(call, name);
    String gid =
        groups.newId(call, groups.find(call, uid).isEmpty() ? uid : null, call.args().has("r"));
    groups.add(call, name, "x", gid, "");
    return gid;
  }

  private static void makeHome(Invocation call, Users.User user) {
    FileAccess files = call.files();
    if (files.statOrNull(user.home()) != null) {
      call.warn("warning: the home directory " + user.home() + " already exists.");
      return;
    }
    files.makeDirectories(user.home());
    files.changeMode(user.home(), HOME_MODE);
    files.changeOwner(user.home(), user.identity(), true);
  }
}
