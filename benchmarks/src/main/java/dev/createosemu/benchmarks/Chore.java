package dev.createosemu.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** One thing that a client of the {@link Soak} does, with a sandbox of its own. */
enum Chore {
  BACKGROUND_GZIP {
    @Override
    void perform(Client client) throws Exception {
      client.bash(
          "head -c 8M /dev/urandom >/f; while :; do gzip -c /f >/e; sleep 0.1; done >/dev/null 2>&1"
              + " &");
      client.linger();
    }
  },
  LONG_LOOP {
    @Override
    void perform(Client client) throws IOException {
      client.expect("900000", "for ((i = 0; i < 900000; i++)); do :; done; echo $i");
    }
  },
  TIMEOUT {
    @Override
    void perform(Client client) throws IOException {
      client.expect("124", "timeout 1 bash -c 'while :; do :; done'; echo $?");
    }
  },
  RUNAWAY {
    @Override
    void perform(Client client) throws IOException {
      List<String> scripts =
          List.of("while :; do :; done", "awk 'BEGIN { while (1); }'", "x=$(yes)", "yes >/f");
      client.bash(scripts.get(client.random().nextInt(scripts.size())));
    }
  },
  ORDINARY_WORK {
    @Override
    void perform(Client client) throws IOException {
      switch (client.random().nextInt(4)) {
        case 0 -> client.expect("10000000", "seq 10000000 | tail -1");
        case 1 ->
            client.expect("5000000", "seq 5000000 | awk '{s += $1} END {print s / NR * 2 - 1}'");
        case 2 -> client.expect("999999", "seq 3888888 | sort | tail -1");
        default ->
            client.expect(
                "500000", "for ((i = 0; i < 100000; i++)); do s+=round; done; echo ${#s}");
      }
    }
  },
  IDLE_STREAMS {
    @Override
    void perform(Client client) throws Exception {
      try (var streams = new IdleStreams()) {
        streams.open(client.server(), client.sandbox(), 500);
        client.linger();
      }
    }
  },
  CHECKPOINTS {
    @Override
    void perform(Client client) throws Exception {
      // Other clients' files may leave no room even for the directory.
      if (client.bash("mkdir /work").contains("budgets.stored_bytes")) {
        throw new NoRoom();
      }
      for (int i = 0; i < VERSIONS; i++) {
        client.bash(REWRITE);
        client.post("/checkpoints", "{\"path\":\"/work\"}");
      }
    }
  },
  SNAPSHOTS {
    @Override
    void perform(Client client) throws Exception {
      for (int i = 0; i < VERSIONS; i++) {
        client.bash(REWRITE);
        String id = Connection.idIn(client.post("/snapshots", "{\"type\":\"disk\"}"));
        client.made().add("/v1/snapshots/" + id);
        client.waitOut("/v1/snapshots/" + id, "creating");
      }
    }
  },
  FORKS {
    @Override
    void perform(Client client) throws Exception {
      for (int i = 0; i < VERSIONS; i++) {
        client.bash(REWRITE);
        client.post("/pause", "{}");
        client.waitOut(client.sandbox(), "pausing");
        String fork = Connection.sandboxIn(client.post("/fork", "{}"));
        client.made().add(fork);
        client.waitOut(fork, "forking");
        client.post("/resume", "{}");
        client.waitOut(client.sandbox(), "resuming");
      }
    }
  },
  TALKATIVE_PROCESSES {
    @Override
    void perform(Client client) throws Exception {
      for (int i = 0; i < 13; i++) {
        client.post(
            "/processes",
            Connection.command("bash", "for ((i = 0; i < 200000; i++)); do echo $i; done"));
      }
      client.linger();
    }
  },
  LONG_COMMANDS {
    @Override
    void perform(Client client) throws IOException {
      for (int i = 0; i < 20; i++) {
        client.bash("/bin/true " + "x".repeat(120_000));
      }
    }
  },
  CHURN {
    @Override
    void perform(Client client) throws IOException {
      Churn.repeat(client.connection(), 1000);
    }
  },
  HUGE_CONTROL_BODY {
    @Override
    void perform(Client client) throws IOException {
      client.connection().post("/_emulator/faults", "[" + "{},".repeat(5_000_000) + "{}]");
    }
  },
  WHOLE_JOURNAL {
    @Override
    void perform(Client client) throws IOException {
      for (int i = 0; i < 600; i++) {
        client.bash(": " + "x".repeat(30_000));
      }
      client.connection().get("/_emulator/journal");
    }
  },
  PAST_USAGE {
    @Override
    void perform(Client client) throws IOException {
      client
          .connection()
          .post("/_emulator/past-usage", "{\"days\":1000,\"sandboxes_per_day\":100}");
    }
  },
  HUGE_UPLOAD {
    @Override
    void perform(Client client) throws IOException {
      byte[] mebibyte = new byte[1 << 20];
      Arrays.fill(mebibyte, (byte) 'x');
      client.connection().put(client.sandbox() + "/files?path=/huge", mebibyte, 1024);
    }
  };

  private static final int VERSIONS = 7;
  private static final String REWRITE = "mkdir -p /work; head -c 40M /dev/urandom >/work/f";

  abstract void perform(Client client) throws Exception;

  String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /**
   * What a chore works with.
   *
   * @param made the paths of what is to be deleted afterwards
   */
  record Client(
      SmallServer server,
      Connection connection,
      String sandbox,
      RandomGenerator random,
      List<String> made) {
    String post(String route, String json) throws IOException {
      return connection.post(sandbox + route, json);
    }

    String bash(String script) throws IOException {
      String reply = connection.bash(sandbox, script);
      if (reply.contains(" crashed: ")) {
        throw new IOException(reply);
      }
      return reply;
    }

    /** The budgets that all commands share may be used up by other clients, but no other. */
    void expect(String line, String script) throws IOException {
      String reply = bash(script);
      if (!reply.contains("\"stdout\":\"" + line + "\\n\"")
          && !reply.contains("budgets.total_memory_bytes")) {
        throw new IOException(script + " gave " + reply);
      }
    }

    void waitOut(String path, String status) throws IOException, InterruptedException {
      while (connection.get(path).contains("\"status\":\"" + status + "\"")) {
        Thread.sleep(200);
      }
    }

    void linger() throws InterruptedException {
      Thread.sleep(random.nextInt(1000, 6000));
    }
  }

  /** A chore cannot begin, because the guest's files have used up their budget. */
  static final class NoRoom extends Exception {
    private static final long serialVersionUID = 1;
  }
}
