package dev.createosemu.benchmarks;

import dev.createosemu.Emulator;
import java.time.Duration;
import java.util.List;

/** Takes measures of whichever emulator is on its class path, as its parent asks for them. */
public final class Probe {
  private static final int FLEET = 10_000;

  private final Emulator crowded = Emulator.start();
  private final Emulator emulator = Emulator.start();
  private final double idleBytes = Costs.heapOfEachIdle(crowded, FLEET);

  private Probe() {}

  /** One row of a comparison. In each, less is better. */
  enum Figure {
    FRESH("A fresh server"),
    RESET("Reset and create"),
    CREATE("Create"),
    GET("Get"),
    EXEC("Exec"),
    FORK("Fork"),
    LIST("The first page of 10,000"),
    METRICS("Account metrics of 10,000"),
    IDLE("The heap of an idle sandbox");

    final String title;

    Figure(String title) {
      this.title = title;
    }
  }

  /** Answers each figure's name with one measure. */
  public static void main(String[] args) throws Exception {
    var probe = new Probe();
    ChildJvm.answerParent(probe.emulator.baseUri(), name -> probe.take(Figure.valueOf(name)));
  }

  private double take(Figure figure) throws Exception {
    emulator.reset();
    try (var connection = new Connection(emulator.baseUri().getPort());
        var crowd = new Connection(crowded.baseUri().getPort())) {
      String sandbox = connection.create();
      return switch (figure) {
        case FRESH -> median(15, () -> FreshServer.startCreateClose(Peer.EMULATOR));
        case RESET ->
            median(
                100,
                () -> {
                  emulator.reset();
                  connection.create();
                });
        case CREATE -> median(300, connection::create);
        case GET -> median(1000, () -> connection.get(sandbox));
        case EXEC -> median(500, () -> connection.exec(sandbox, "echo hi"));
        case FORK -> {
          connection.post(sandbox + "/pause", "{}");
          emulator.clock().advance(Duration.ofSeconds(3));
          yield median(300, () -> connection.post(sandbox + "/fork", "{}"));
        }
        case LIST -> median(100, () -> crowd.get(Connection.SANDBOXES));
        case METRICS -> median(10, () -> crowd.get("/v1/metrics"));
        case IDLE -> idleBytes;
      };
    }
  }

  private static double median(int rounds, Timing.Work work) throws Exception {
    return Timing.medianMillis(rounds, List.of(work))[0];
  }
}
