package dev.createosemu.internal.http.route;

import dev.createosemu.Revision;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.platform.basics.RevisionRules;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Each revision's table of routes, built once and then only read. */
public final class Routes {
  private static final Map<Revision, Router<Handler>> TABLES = new ConcurrentHashMap<>();

  private Routes() {}

  public static Router<Handler> of(Revision revision) {
    return TABLES.computeIfAbsent(revision, unused -> build(RevisionRules.of(revision)));
  }

  private static Router<Handler> build(RevisionRules rules) {
    var router = new Router<Handler>();
    SandboxRoutes.addTo(router);
    LifecycleRoutes.addTo(router);
    ExecRoutes.addTo(router);
    FileRoutes.addTo(router);
    BandwidthRoutes.addTo(router, rules);
    EgressRoutes.addTo(router);
    MetricsRoutes.addTo(router);
    ProcessRoutes.addTo(router);
    PortRoutes.addTo(router);
    NetworkRoutes.addTo(router);
    DeviceRoutes.addTo(router);
    DiskRoutes.addTo(router);
    TemplateRoutes.addTo(router);
    SnapshotRoutes.addTo(router);
    CheckpointRoutes.addTo(router);
    TokenRoutes.addTo(router);
    ScreenRoutes.addTo(router);
    InputRoutes.addTo(router);
    WindowRoutes.addTo(router);
    CatalogRoutes.addTo(router, rules);
    DocumentRoute.addTo(router);
    return router;
  }
}
