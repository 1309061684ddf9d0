package dev.createosemu.internal.guest.commands.file;

import dev.createosemu.internal.guest.commands.Invocation;
import dev.createosemu.internal.guest.os.Input;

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
