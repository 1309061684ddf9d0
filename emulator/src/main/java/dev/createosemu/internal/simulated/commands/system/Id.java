package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class Id extends Command {
  Id() {
    super(Options.of("g|group G|groups n|name r|real u|user"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    var users = call.files().users();
    List<String> operands = args.operands(0, 1);
    Identity who = operands.isEmpty() ? call.process().identity() : named(users, operands.get(0));
    IntFunction<String> userText = args.has("n") ? users::userName : Integer::toString;
    IntFunction<String> groupText = args.has("n") ? users::groupName : Integer::toString;
    if (Stream.of("g", "G", "u").filter(args::has).count() > 1) {
      throw new CommandFailure("cannot print \"only\" of more than one choice");
    }
    call.out()
        .println(
            switch (args.lastOf("g", "G", "u")) {
              case "u" -> userText.apply(who.uid());
              case "g" -> groupText.apply(who.gid());
              case "G" -> groups(users, who).mapToObj(groupText).collect(Collectors.joining(" "));
              default -> summary(call, users, who);
            });
    return 0;
  }

  static Identity named(Users users, String nameOrId) {
    return users.users().stream()
        .filter(
            user ->
                user.name().equals(nameOrId)
                    || nameOrId.equals(Integer.toString(user.identity().uid())))
        .findFirst()
        .orElseThrow(() -> new CommandFailure("'" + nameOrId + "': no such user"))
        .identity();
  }

  /** Returns the user's own group, and then those that list the user. */
  static IntStream groups(Users users, Identity who) {
    IntStream listed = users.groupsOf(users.userName(who.uid())).stream().mapToInt(gid -> gid);
    return IntStream.concat(IntStream.of(who.gid()), listed).distinct();
  }

  private static String summary(Invocation call, Users users, Identity who) {
    if (!call.args().given().isEmpty()) {
      throw new CommandFailure("cannot print only names or real IDs in default format");
    }
    IntFunction<String> group = gid -> gid + "(" + users.groupName(gid) + ")";
    return "uid=%s(%s) gid=%s groups=%s"
        .formatted(
            who.uid(),
            users.userName(who.uid()),
            group.apply(who.gid()),
            groups(users, who).mapToObj(group).collect(Collectors.joining(",")));
  }
}
