package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.basics.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A table of routes, matched as the service matches them: fixed segments in any case, trailing
 * slashes ignored, parameters not decoded, and HEAD wherever there is GET. Javalin's own router
 * decodes parameters, and cannot give each revision its own table.
 *
 * @param <H> what answers a route
 */
public final class Router<H> {
  private static final List<String> ALLOW_ORDER =
      List.of("GET", "HEAD", "POST", "PUT", "DELETE", "PATCH");

  private final List<Route<H>> routes = new ArrayList<>();

  private record Route<H>(String method, List<String> segments, H handler) {}

  /** A route's handler, and the parameters of the path that found it. */
  public record Match<H>(H handler, Map<String, String> parameters) {}

  /** Adds a route such as {@code GET /v1/sandboxes/{id}}. Of two that match, the first answers. */
  public Router<H> add(String route, H handler) {
    int space = route.indexOf(' ');
    routes.add(
        new Route<>(route.substring(0, space), segments(route.substring(space + 1)), handler));
    return this;
  }

  /** Returns the routes as they were added. */
  public List<String> routes() {
    return routes.stream()
        .map(each -> each.method + " " + String.join("/", each.segments))
        .toList();
  }

  public @Nullable Match<H> find(String method, String path) {
    List<String> segments = segments(path);
    Route<H> route = firstFor(method, segments);
    return route == null ? null : new Match<>(route.handler, parameters(route.segments, segments));
  }

  /** Returns the path of a request's route as it was added, with its parameters' names. */
  public Optional<String> pathOfRoute(String method, String path) {
    return Optional.ofNullable(firstFor(method, segments(path)))
        .map(route -> String.join("/", route.segments));
  }

  private @Nullable Route<H> firstFor(String method, List<String> segments) {
    String routed = method.equals("HEAD") ? "GET" : method;
    for (Route<H> route : routes) {
      if (route.method.equals(routed) && matches(route.segments, segments)) {
        return route;
      }
    }
    return null;
  }

  /** Finds the request's route, or refuses with 404, or with 405 and an {@code Allow} header. */
  public Match<H> route(Exchange exchange) {
    Match<H> match = find(exchange.method(), exchange.path());
    if (match != null) {
      return match;
    }
    List<String> allowed =
        ALLOW_ORDER.stream().filter(method -> find(method, exchange.path()) != null).toList();
    if (allowed.isEmpty()) {
      throw noRoute(exchange.method(), exchange.path());
    }
    exchange.setHeader("Allow", String.join(", ", allowed));
    throw Refusal.Kind.WRONG_METHOD.because("Method Not Allowed").in(Refusal.Form.ERROR);
  }

  public static Refusal noRoute(String method, String path) {
    String escaped =
        path.replace("&", "&amp;")
            .replace("'", "&#39;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&#34;");
    return Refusal.notFound("Cannot " + method + " " + escaped).in(Refusal.Form.ERROR);
  }

  private static boolean matches(List<String> pattern, List<String> segments) {
    boolean same = pattern.size() == segments.size();
    for (int i = pattern.size() - 1; same && i >= 0; i--) {
      same =
          isParameter(pattern.get(i))
              ? !segments.get(i).isEmpty()
              : pattern.get(i).equalsIgnoreCase(segments.get(i));
    }
    return same;
  }

  private static Map<String, String> parameters(List<String> pattern, List<String> segments) {
    Map<String, String> parameters = new HashMap<>(4);
    for (int i = 0; i < pattern.size(); i++) {
      String name = pattern.get(i);
      if (isParameter(name)) {
        parameters.put(name.substring(1, name.length() - 1), segments.get(i));
      }
    }
    return parameters;
  }

  private static boolean isParameter(String segment) {
    return segment.startsWith("{");
  }

  @SuppressWarnings("StringSplitter") // Dropping the trailing empty segments is the point.
  private static List<String> segments(String path) {
    return List.of(path.split("/"));
  }
}
