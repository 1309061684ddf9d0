package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The same calls on three accounts, of 1,000, 10,000 and 100,000 sandboxes. */
final class Scale {
  private Scale() {}

  private record Account(Emulator emulator, Connection connection, String oneSandbox) {}

  private interface Call {
    void on(Account account) throws IOException;
  }

  static void run() throws Exception {
    List<Account> accounts = new ArrayList<>();
    for (int size : List.of(1_000, 10_000, 100_000)) {
      Emulator emulator = Emulator.start();
      for (int i = 1; i < size; i++) {
        emulator.add(SandboxSpec.running());
      }
      var connection = new Connection(emulator.baseUri().getPort());
      accounts.add(new Account(emulator, connection, connection.create()));
    }
    Table.start("Call, in ms", "1,000 sandboxes", "10,000", "100,000", "100,000 against 1,000");
    measure("Get", 6000, accounts, it -> it.connection.get(it.oneSandbox));
    measure(
        "First page of the list", 3000, accounts, it -> it.connection.get(Connection.SANDBOXES));
    measure("Account metrics", 60, accounts, it -> it.connection.get("/v1/metrics"));
    measure("Create", 300, accounts, it -> it.connection.create());
    for (Account account : accounts) {
      account.connection.close();
      account.emulator.close();
    }
  }

  private static void measure(String title, int rounds, List<Account> accounts, Call call)
      throws Exception {
    double[] millis =
        Timing.medianMillis(
            rounds, accounts.stream().<Timing.Work>map(each -> () -> call.on(each)).toList());
    Table.row(title, millis[0], millis[1], millis[2], millis[2] / millis[0]);
  }
}
