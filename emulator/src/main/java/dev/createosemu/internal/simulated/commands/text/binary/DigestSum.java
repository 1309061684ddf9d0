package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.Input;
import java.util.ArrayList;
import java.util.List;

/** {@code md5sum}, {@code sha256sum} and their kin. */
public final class DigestSum extends Command {
  private final Algorithm algorithm;

  public DigestSum(Algorithm algorithm) {
    super(Options.of("b|binary c|check t|text tag ignore-missing quiet status strict"));
    this.algorithm = algorithm;
  }

  @Override
  protected int run(Invocation call) {
    if (call.args().has("c")) {
      List<Boolean> results = new ArrayList<>();
      call.forEachInput(
          call.args().operands(),
          (name, list) -> results.add(new DigestCheck(call, algorithm).verify(name, list)));
      return results.contains(false) ? 1 : call.status();
    }
    String misplaced = call.args().lastOf("ignore-missing", "quiet", "status", "strict");
    if (!misplaced.isEmpty()) {
      throw new CommandFailure(
          "the --" + misplaced + " option is meaningful only when verifying checksums");
    }
    call.forEachInput(call.args().operands(), (name, input) -> print(call, name, input));
    return call.status();
  }

  private void print(Invocation call, String name, Input input) {
    String digest = algorithm.hexDigest(call.process(), input);
    String escaped = name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    String mode = call.args().lastOf("b", "t").equals("b") ? " *" : "  ";
    call.out().print(escaped.equals(name) ? "" : "\\");
    call.out()
        .println(
            call.args().has("tag")
                ? algorithm + " (" + escaped + ") = " + digest
                : digest + mode + escaped);
  }
}
