package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;

/** The yes-or-no questions of {@code -i}. */
final class Prompt {
  private Prompt() {}

  static boolean confirms(Invocation call, String question) {
    call.process().err().print(call.name() + ": " + question + "? ");
    try (Input input = call.process().fds().exactInput(0)) {
      String answer = input.readLine();
      return answer != null && (answer.startsWith("y") || answer.startsWith("Y"));
    }
  }
}
