package dev.createosemu.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.Budget;
import dev.createosemu.ClockMode;
import dev.createosemu.Settings;
import dev.createosemu.internal.control.Hosting;
import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.egress.EgressPolicy;
import dev.createosemu.internal.platform.egress.EgressPresets;
import dev.createosemu.internal.platform.template.Templates;
import dev.createosemu.internal.simulated.TestGuest;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The parsers that were written here, as fuzz targets. Any refusal is fine; a crash or a hang is
 * not. Jazzer calls {@link #fuzzerTestOneInput} for the one that {@code -Dparser} names.
 */
public enum Parser {
  SHELL,
  SED,
  AWK,
  DOCKERFILE,
  EGRESS;

  private static final Map<Budget, Long> TIGHT =
      Map.of(
          Budget.STEPS,
          20_000L,
          Budget.DEPTH,
          60L,
          Budget.PROCESSES,
          16L,
          Budget.MEMORY_BYTES,
          200_000L);
  private static final String INPUT = "one 1 a,b\n\ntwo 2.5 é\nthree -3";

  public static void fuzzerTestOneInput(byte[] data) {
    valueOf(System.getProperty("parser")).feed(new String(data, UTF_8));
  }

  void feed(String text) {
    switch (this) {
      case SHELL -> run(text.length() % 4 == 0 ? "sh" : "bash", "-c", text);
      case SED -> run("sed", text.length() % 2 == 0 ? "-e" : "-Ee", text);
      case AWK -> run("awk", "--", text);
      case DOCKERFILE -> build(text);
      case EGRESS -> apply(List.of(text.split("\n", -1)));
    }
  }

  private static void run(String... command) {
    try (var guest = new TestGuest(TIGHT)) {
      requireNoCrash(guest.runForAtMost(Duration.ofSeconds(1), INPUT, command).stderr());
    }
  }

  private static void build(String dockerfile) {
    Settings.Builder settings = Settings.builder().clockMode(ClockMode.MANUAL).seed(1);
    TIGHT.forEach(settings::budget);
    World world =
        World.of(settings.build(), Hosting.ofRoot(Settings.defaults(), new Runtimes(), gap -> {}));
    try {
      var request = new Templates.Request("t", dockerfile);
      var template =
          world
              .clock()
              .call(
                  () ->
                      world
                          .platform()
                          .templates()
                          .submit(world.platform().accounts().get("k"), () -> request));
      world.clock().advance(Duration.ofSeconds(35));
      requireNoCrash(template.log().lines(0).toString());
    } catch (Refusal expected) {
      // The service's answer to a bad file.
    } finally {
      world.end();
    }
  }

  private static void apply(List<String> rules) {
    List<String> hosts = List.of("a.example", "192.0.2.1", "::1", rules.get(0));
    try {
      // A fork stores its rules as they were sent.
      for (List<String> list :
          List.of(rules, new EgressPresets(Settings.defaults()).normalize(rules))) {
        var policy = new EgressPolicy(list);
        if (!policy.hasBadPort()) {
          hosts.forEach(host -> policy.reach(host, 443));
        }
      }
    } catch (Refusal expected) {
      // The service's answer to an unknown preset.
    }
  }

  private static void requireNoCrash(String output) {
    int at = output.indexOf(" crashed: java.");
    if (at >= 0) {
      throw new AssertionError(output.substring(at).lines().findFirst().orElseThrow());
    }
  }
}
