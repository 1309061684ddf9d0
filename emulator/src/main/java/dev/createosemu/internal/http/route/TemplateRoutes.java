package dev.createosemu.internal.http.route;

import dev.createosemu.internal.http.api.Call;
import dev.createosemu.internal.http.api.Handler;
import dev.createosemu.internal.http.api.Page;
import dev.createosemu.internal.http.api.Reply;
import dev.createosemu.internal.http.api.Router;
import dev.createosemu.internal.http.json.JsonBody;
import dev.createosemu.internal.http.server.Exchange;
import dev.createosemu.internal.platform.template.LogFollower;
import dev.createosemu.internal.platform.template.Template;
import dev.createosemu.internal.platform.template.Templates;
import dev.createosemu.internal.text.Text;
import java.time.Instant;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Templates and their build logs. */
final class TemplateRoutes {
  /** Go's zero time: the service answers a submit before it has read the stored record back. */
  private static final Instant NOT_YET_STORED = Instant.parse("0001-01-01T00:00:00Z");

  private static final int MOST_ATTEMPTS = 255;

  private TemplateRoutes() {}

  private record TemplateView(
      String id,
      String name,
      String base,
      String status,
      long ext4SizeBytes,
      Instant createdAt,
      @Nullable Instant builtAt,
      @Nullable String dockerfile) {
    static TemplateView of(Template template, Instant createdAt, boolean withDockerfile) {
      return new TemplateView(
          template.id(),
          template.name(),
          template.base(),
          Text.wireName(template.status()),
          template.sizeBytes(),
          createdAt,
          template.builtAt(),
          withDockerfile ? template.dockerfileText() : null);
    }
  }

  static void addTo(Router<Handler> router) {
    router
        .add("POST /v1/templates", TemplateRoutes::submit)
        .add("GET /v1/templates", TemplateRoutes::list)
        .add("GET /v1/templates/{ref}", TemplateRoutes::get)
        .add("DELETE /v1/templates/{ref}", TemplateRoutes::delete)
        .add("GET /v1/templates/{ref}/logs", TemplateRoutes::logs);
  }

  private static Reply submit(Call call) {
    Template template =
        call.platform().templates().submit(call.account(), () -> request(call.body()));
    return Reply.ok(TemplateView.of(template, NOT_YET_STORED, false));
  }

  private static Reply list(Call call) {
    return Reply.ok(
        Page.of(
            call.platform().templates().list(call.account()),
            call.query(),
            template -> TemplateView.of(template, template.createdAt(), false)));
  }

  private static Reply get(Call call) {
    Template template = call.platform().templates().get(call.account(), call.parameter("ref"));
    boolean withDockerfile = call.query().get("include").equals("dockerfile");
    return call.polled(
        call.platform().templates().poll(template),
        () -> Reply.ok(TemplateView.of(template, template.createdAt(), withDockerfile)));
  }

  private static Reply delete(Call call) {
    call.platform().templates().delete(call.account(), call.parameter("ref"));
    return Reply.DONE;
  }

  private static Reply logs(Call call) {
    Template template = call.platform().templates().get(call.account(), call.parameter("ref"));
    long asked = call.query().integer("attempt").orElse(0);
    int attempt = asked < 0 || asked > MOST_ATTEMPTS ? 0 : (int) asked;
    if (call.query().isTrue("follow")) {
      return call.stream(new LogFollower(template, attempt));
    }
    String text =
        template.log().lines(attempt).stream()
            .map(line -> line.line() + "\n")
            .collect(Collectors.joining());
    return exchange -> exchange.send(200, Exchange.PLAIN_TEXT, text);
  }

  private static Templates.Request request(JsonBody body) {
    // Ignored, but it must be a string.
    body.text("base");
    return new Templates.Request(body.text("name"), body.text("dockerfile"));
  }
}
