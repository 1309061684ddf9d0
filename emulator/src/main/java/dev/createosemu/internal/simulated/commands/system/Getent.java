package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.List;
import java.util.Optional;

final class Getent extends Command {
  private static final int NOT_FOUND = 2;

  Getent() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> operands = call.args().operands(1);
    AccountFile file =
        switch (operands.get(0)) {
          case "passwd" -> AccountFile.PASSWD;
          case "group" -> AccountFile.GROUP;
          default -> throw CommandFailure.unsupported("the database '" + operands.get(0) + "'");
        };
    List<Optional<AccountFile.Row>> answers =
        operands.size() == 1
            ? file.rows(call).stream().map(Optional::of).toList()
            : operands.stream().skip(1).map(key -> file.find(call, key)).toList();
    answers.stream().flatMap(Optional::stream).forEach(row -> call.out().println(row.line()));
    return answers.stream().allMatch(Optional::isPresent) ? 0 : NOT_FOUND;
  }
}
