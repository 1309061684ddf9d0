package dev.createosemu.internal.http.route;

import dev.createosemu.Fault;
import dev.createosemu.Revision;
import dev.createosemu.internal.config.FaultKind;
import dev.createosemu.internal.control.fault.InjectedFault;
import dev.createosemu.internal.control.fault.PathPattern;
import dev.createosemu.internal.http.ingress.PublicUrl;
import dev.createosemu.internal.text.Nearest;
import dev.createosemu.internal.text.Text;
import java.util.List;
import java.util.stream.Stream;

/**
 * Refuses a choice of requests that none could meet, since a test would then pass for no reason.
 */
public final class KnownRoutes {
  private static final List<String> STREAMS =
      List.of(
          "POST /v1/sandboxes/{id}/exec",
          "GET /v1/sandboxes/{id}/processes/{process_id}/connect",
          "GET /v1/templates/{ref}/logs");

  private KnownRoutes() {}

  public static void require(Fault fault, Revision revision) {
    if (fault.path().map(PathPattern::of).filter(PathPattern::isOfPublicUrls).isPresent()) {
      requireForPublicUrls(FaultKind.of(fault));
      return;
    }
    List<String> routes =
        matching(
            "a fault for ",
            fault.method().orElse(""),
            fault.path().orElse("/**"),
            Routes.of(revision).routes());
    FaultKind kind = FaultKind.of(fault);
    if (kind.strikes() == FaultKind.Strikes.STREAM) {
      routes =
          some(
              routes.stream().filter(STREAMS::contains),
              "a fault of streams strikes only " + String.join(", ", STREAMS));
    } else if (kind == FaultKind.NOT_READY) {
      routes =
          some(routes.stream().filter("GET /readyz"::equals), "not_ready strikes only GET /readyz");
    } else {
      routes =
          some(
              routes.stream().filter(route -> !InjectedFault.sparesProbe(fault, pathOf(route))),
              "a fault strikes a probe only if its path names it");
    }
    if (fault.bodyContaining().isPresent()) {
      routes =
          some(
              routes.stream().filter(route -> route.matches("(POST|PUT|PATCH) .*")),
              "body_containing needs a route that takes a body");
    }
    if (fault.sandbox().isPresent() || kind == FaultKind.VANISH) {
      some(
          routes.stream().filter(route -> route.contains(" /v1/sandboxes/{id}")),
          (kind == FaultKind.VANISH ? "vanish" : "a fault for a sandbox")
              + " needs a path under /v1/sandboxes/{id}");
    }
  }

  /** Accepts the routes of any revision, and public URLs. */
  public static void require(String method, String path) {
    if (!path.startsWith(PublicUrl.PATH_PREFIX)) {
      matching(
          "",
          method,
          path,
          Stream.of(Revision.values()).flatMap(each -> Routes.of(each).routes().stream()).toList());
    }
  }

  private static void requireForPublicUrls(FaultKind kind) {
    if (kind.strikes() == FaultKind.Strikes.STREAM || kind == FaultKind.NOT_READY) {
      throw new IllegalArgumentException(Text.wireName(kind) + " cannot strike a public URL");
    }
  }

  private static List<String> matching(
      String subject, String method, String path, List<String> routes) {
    PathPattern pattern = PathPattern.of(path);
    String start = method.isEmpty() ? "" : method.replace("HEAD", "GET") + " ";
    List<String> ofMethod = routes.stream().filter(route -> route.startsWith(start)).toList();
    List<String> found =
        ofMethod.stream().filter(route -> pattern.overlaps(pathOf(route))).toList();
    if (found.isEmpty()) {
      String given = start + path;
      String nearest =
          Nearest.to(given.replace("*", "{id}"), ofMethod.isEmpty() ? routes : ofMethod)
              .orElseThrow();
      throw new IllegalArgumentException(
          subject + given + " fits no route; the nearest is " + nearest);
    }
    return found;
  }

  private static List<String> some(Stream<String> routes, String otherwise) {
    List<String> found = routes.toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(otherwise);
    }
    return found;
  }

  private static String pathOf(String route) {
    return route.split(" ", 2)[1];
  }
}
