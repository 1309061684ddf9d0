package dev.createosemu.internal.http.route;

import dev.createosemu.Fault;
import dev.createosemu.Revision;
import dev.createosemu.internal.control.Nearest;
import dev.createosemu.internal.control.fault.PathPattern;
import dev.createosemu.internal.http.ingress.PublicUrl;
import java.util.List;
import java.util.stream.Stream;

/**
 * Refuses a path pattern that no request could match, since a test would then pass for no reason.
 */
public final class KnownRoutes {
  private KnownRoutes() {}

  public static void require(Fault fault, Revision revision) {
    fault
        .path()
        .ifPresent(
            path ->
                require(
                    "a fault for ", fault.method().orElse(""), path, Routes.of(revision).routes()));
  }

  /** Accepts the routes of any revision, and public URLs. */
  public static void require(String method, String path) {
    if (!path.startsWith(PublicUrl.PATH_PREFIX)) {
      require(
          "",
          method,
          path,
          Stream.of(Revision.values()).flatMap(each -> Routes.of(each).routes().stream()).toList());
    }
  }

  private static void require(String subject, String method, String path, List<String> routes) {
    PathPattern pattern = PathPattern.of(path);
    String start = method.isEmpty() ? "" : method.replace("HEAD", "GET") + " ";
    if (routes.stream()
        .noneMatch(route -> route.startsWith(start) && pattern.overlaps(route.split(" ", 2)[1]))) {
      String given = (method + " " + path).strip();
      List<String> ofMethod = routes.stream().filter(route -> route.startsWith(start)).toList();
      throw new IllegalArgumentException(
          subject
              + given
              + " fits no route; the nearest is "
              + Nearest.to(given.replace("*", "{id}"), ofMethod.isEmpty() ? routes : ofMethod)
                  .orElseThrow());
    }
  }
}
