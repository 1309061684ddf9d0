package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure;
import java.util.Locale;

/** What {@code --proto} and {@code --proto-redir} let curl speak. */
record CurlProtocols(Arguments args) {
  void require(String scheme, boolean isRedirect) {
    if (!allows("proto", scheme) || (isRedirect && !allows("proto-redir", scheme))) {
      throw new TransferFailure(
          TransferFailure.Kind.PROTOCOL,
          "Protocol \"" + scheme + "\" not supported or disabled in libcurl");
    }
  }

  /** Each item of the list adds a protocol, takes it away with -, or leaves only it with =. */
  private boolean allows(String option, String scheme) {
    boolean allowed = true;
    for (String item : args.value(option, "all").toLowerCase(Locale.ROOT).split(",", -1)) {
      String name = item.replaceFirst("^[-+=]", "");
      if (name.equals(scheme) || name.equals("all")) {
        allowed = !item.startsWith("-");
      } else if (item.startsWith("=")) {
        allowed = false;
      }
    }
    return allowed;
  }
}
