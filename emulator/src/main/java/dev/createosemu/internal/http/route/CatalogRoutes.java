package dev.createosemu.internal.http.route;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Page;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.basics.RevisionRules;
import dev.createosemu.internal.platform.catalog.DiskSizes;
import dev.createosemu.internal.platform.catalog.Shape;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.platform.sandbox.Fleet;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.platform.sandbox.Status;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The probes, the catalog, and who the caller is. */
final class CatalogRoutes {
  private CatalogRoutes() {}

  private record ShapeView(
      String id, int vcpu, int memMib, int defaultDiskMib, @Nullable Integer cpuQuotaPct) {
    static ShapeView of(Shape shape) {
      Integer quota = shape.cpuQuotaPercent() == 0 ? null : shape.cpuQuotaPercent();
      return new ShapeView(
          shape.id(), shape.vcpus(), shape.memoryMib(), DiskSizes.DEFAULT_MIB, quota);
    }
  }

  private record RootfsList(
      List<String> rootfs, @JsonProperty("default") String defaultName, List<Entry> entries) {}

  private record Entry(String name) {}

  private record HostView(
      String id, String status, long freeMib, int vmCount, List<String> rootfses) {}

  private record Identity(String userId, Stats stats) {}

  private record Stats(long running, long paused, long other, long total) {}

  static void addTo(Router<Handler> router, RevisionRules rules) {
    router
        .add("GET /healthz", call -> Reply.ok(Map.of("up", true)))
        .add("GET /readyz", CatalogRoutes::ready)
        .add("GET /v1/shapes", CatalogRoutes::shapes)
        .add("GET /v1/rootfs", CatalogRoutes::rootfs)
        .add("GET /v1/whoami", CatalogRoutes::whoami);
    if (rules.servesHosts()) {
      router.add("GET /v1/hosts", CatalogRoutes::hosts);
    }
  }

  private static Reply ready(Call call) {
    WorldContext context = call.platform().context();
    if (!context.settings().ready() || !context.backend().isReady()) {
      throw call.rules().notReady();
    }
    return Reply.ok(Map.of("ready", true));
  }

  private static Reply shapes(Call call) {
    return Reply.ok(Page.of(call.platform().context().shapes().all(), call.query(), ShapeView::of));
  }

  private static Reply rootfs(Call call) {
    List<String> names = call.platform().context().images().names();
    return Reply.ok(
        new RootfsList(
            names,
            call.platform().context().images().defaultName(),
            names.stream().map(Entry::new).toList()));
  }

  private static Reply hosts(Call call) {
    List<String> images = call.platform().context().images().names();
    return Reply.ok(
        Page.of(
            call.platform().cluster().hosts(),
            call.query(),
            host ->
                new HostView(host.id(), "active", host.freeMib(), host.sandboxCount(), images)));
  }

  private static Reply whoami(Call call) {
    Fleet fleet = call.platform().sandboxes().of(call.account());
    List<Status> statuses =
        fleet.newestFirst().stream()
            .limit(call.rules().whoamiCovers())
            .map(Sandbox::status)
            .toList();
    long running = count(statuses, Status.RUNNING::equals);
    long paused = count(statuses, Status.PAUSED::equals);
    long other = statuses.size() - running - paused - count(statuses, Status::isFinal);
    long total = Math.min(call.rules().whoamiCovers(), statuses.size() + fleet.dropped());
    return Reply.ok(
        new Identity(call.account().userId(), new Stats(running, paused, other, total)));
  }

  private static long count(List<Status> statuses, Predicate<Status> test) {
    return statuses.stream().filter(test).count();
  }
}
