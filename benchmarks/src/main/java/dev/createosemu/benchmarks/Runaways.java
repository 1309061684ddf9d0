package dev.createosemu.benchmarks;

import java.util.List;

/** How long the default budget of steps lets an endless computation run. */
final class Runaways {
  private static final List<String> SCRIPTS =
      List.of(
          "while :; do :; done",
          "while :; do x=$(echo $RANDOM); done",
          "while :; do /bin/true; done",
          "while :; do echo a | cat >/dev/null; done",
          "while :; do echo a >/f; rm /f; done",
          "cat /dev/urandom | sha256sum",
          "cat /dev/urandom | gzip >/dev/null",
          "echo a | sed ':a; s/a/a/; ta'",
          "awk 'BEGIN { while (1) n++ }'",
          "jq -n 'last(range(1e12))'");

  private Runaways() {}

  static void run() throws Exception {
    Table.start("A runaway", "Ends after, s");
    try (var server = new SmallServer();
        Connection connection = server.connect()) {
      for (String script : SCRIPTS) {
        String sandbox = connection.create();
        double millis = Timing.millis(() -> requireStopped(connection.bash(sandbox, script)));
        Table.row("`" + script.replace("|", "\\|") + "`", millis / 1000);
      }
    }
  }

  private static void requireStopped(String reply) {
    if (!reply.contains("stopped at the limit budgets.")) {
      throw new IllegalStateException(reply);
    }
  }
}
