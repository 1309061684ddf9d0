package dev.createosemu.internal.http.route;

import static dev.createosemu.internal.http.api.Handler.tokensToo;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.sandbox.Fleet;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.SandboxUsage;
import dev.createosemu.internal.platform.sandbox.Status;
import dev.createosemu.internal.platform.usage.AccountUsage;
import dev.createosemu.internal.platform.usage.Buckets;
import dev.createosemu.internal.platform.usage.Scraper;
import dev.createosemu.internal.platform.usage.Window;
import dev.createosemu.internal.resources.Sample;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The metrics of one sandbox and of an account. */
final class MetricsRoutes {
  private static final Pattern RFC_3339 =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d)(?:[.,](\\d{1,9})\\d*)?"
              + "(?:Z|([-+])([01]\\d|2[0-4]):([0-5]\\d))");

  private MetricsRoutes() {}

  private record Snapshot(
      String sandboxId,
      long memoryBytes,
      long memoryUsedGuestBytes,
      long memoryLimitBytes,
      double memoryPct,
      double cpuCoresUsed,
      double cpuCoresAllocated,
      double cpuPct,
      Instant asOf) {}

  private record Series(
      String sandboxId,
      int stepSeconds,
      int windowSeconds,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable List<Point> points) {}

  private record Point(
      Instant ts,
      double cpuCoresUsed,
      long memoryBytes,
      long memoryUsedGuestBytes,
      long memoryLimitBytes,
      double netBytesInPerSec,
      double netBytesOutPerSec,
      long storageBytes,
      long storageLimitBytes) {
    static Point of(Sample sample, long memoryLimit) {
      return new Point(
          sample.time(),
          sample.cpuCores(),
          sample.memoryBytes(),
          sample.memoryBytes(),
          memoryLimit,
          sample.ingressBytesPerSecond(),
          sample.egressBytesPerSecond(),
          sample.storageBytes(),
          sample.storageLimitBytes());
    }
  }

  private record Summary(Map<String, Long> current, AccountUsage window) {}

  private record AccountSeries(
      Instant from, Instant to, String bucket, List<Buckets.Bucket> buckets) {}

  static void addTo(Router<Handler> router) {
    router
        .add("GET /v1/sandboxes/{id}/metrics", tokensToo(MetricsRoutes::snapshot))
        .add("GET /v1/sandboxes/{id}/metrics/timeseries", tokensToo(MetricsRoutes::series))
        .add("GET /v1/metrics", MetricsRoutes::summary)
        .add("GET /v1/metrics/timeseries", MetricsRoutes::accountSeries);
  }

  private static Reply snapshot(Call call) {
    Sandbox sandbox = call.sandbox();
    Scraper.Reading reading = call.platform().scraper().read(sandbox);
    long limit = call.platform().scraper().memoryLimitBytes(sandbox);
    double allocated = sandbox.origin().shape().allocation().cpuCores();
    return Reply.ok(
        new Snapshot(
            sandbox.id(),
            reading.memoryBytes(),
            reading.memoryBytes(),
            limit,
            (double) reading.memoryBytes() / limit * 100,
            reading.cpuCores(),
            allocated,
            reading.cpuCores() / allocated * 100,
            call.platform().context().now()));
  }

  private static Reply series(Call call) {
    Sandbox sandbox = call.sandbox();
    Scraper scraper = call.platform().scraper();
    long limit = scraper.memoryLimitBytes(sandbox);
    List<Point> points =
        scraper.history(sandbox).stream().map(each -> Point.of(each, limit)).toList();
    return Reply.ok(
        new Series(
            sandbox.id(),
            Scraper.STEP_SECONDS,
            Scraper.WINDOW_SECONDS,
            points.isEmpty() ? null : points));
  }

  private static Reply summary(Call call) {
    Window window = window(call, Duration.ofDays(1));
    Map<String, Long> current =
        sandboxes(call).stream()
            .map(Sandbox::status)
            .filter(status -> !status.isFinal() && status != Status.ERROR)
            .collect(Collectors.groupingBy(Status::toString, Collectors.counting()));
    return Reply.ok(
        new Summary(current, AccountUsage.of(lives(call, window), window, call.rules())));
  }

  private static Reply accountSeries(Call call) {
    String bucket = call.query().get("bucket").isEmpty() ? "hour" : call.query().get("bucket");
    ChronoUnit unit =
        switch (bucket) {
          case "hour" -> ChronoUnit.HOURS;
          case "day" -> ChronoUnit.DAYS;
          default -> throw Refusal.Kind.INVALID.about("bucket", "must be 'hour' or 'day'");
        };
    Window window = window(call, Duration.ofDays(7));
    Instant now = call.platform().context().now();
    return Reply.ok(
        new AccountSeries(
            window.from(),
            window.to(),
            bucket,
            Buckets.of(lives(call, window), window, unit, now, call.rules())));
  }

  /** Says so in a header if some figures of the window come from summaries. */
  private static Stream<SandboxUsage> lives(Call call, Window window) {
    Fleet fleet = call.platform().sandboxes().of(call.account());
    long summarized = fleet.droppedBetween(window.from(), window.to());
    if (summarized > 0) {
      call.exchange().setHeader("X-Emulator-Summarized", Long.toString(summarized));
    }
    return fleet.lives();
  }

  private static List<Sandbox> sandboxes(Call call) {
    return call.platform().sandboxes().of(call.account()).newestFirst();
  }

  /** The default start counts back from now, not from the end that was asked for. */
  private static Window window(Call call, Duration defaultLength) {
    Instant now = call.platform().context().now();
    Instant to = time(call, "to", now);
    return new Window(time(call, "from", now.minus(defaultLength)), to);
  }

  private static Instant time(Call call, String name, Instant otherwise) {
    String text = call.query().get(name);
    if (text.isEmpty()) {
      return otherwise;
    }
    Matcher parts = RFC_3339.matcher(text);
    try {
      if (parts.matches()) {
        String local = parts.group(1) + (parts.group(2) == null ? "" : "." + parts.group(2));
        return LocalDateTime.parse(local).toInstant(ZoneOffset.UTC).minus(offset(parts));
      }
    } catch (DateTimeException impossibleDate) {
      // One message serves both.
    }
    throw Window.refusal("invalid '" + name + "' (want RFC3339)");
  }

  /** Go accepts offsets of up to a day, where java.time stops at 18 hours. */
  private static Duration offset(Matcher parts) {
    return parts.group(3) == null
        ? Duration.ZERO
        : Duration.parse(parts.group(3) + "PT" + parts.group(4) + "H" + parts.group(5) + "M");
  }
}
